package io.tallyport.web.console;

import io.tallyport.application.access.Access;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Coded;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The console's sections, in groups. */
final class Navigation {
    private static final List<String> GROUPS = List.of(
            "Support: transfers accounts holds orders attempts approvals",
            "Finance: balance-sheet income-statement trial-balance chart reconciliation closings",
            "Administration: assets items templates schedules imports webhooks");

    /** The sections that are not named for the resource that they show. */
    private static final Map<String, Resource> RESOURCES = Map.of(
            "attempts",
            Resource.TRANSFERS,
            "balance-sheet",
            Resource.REPORTS,
            "income-statement",
            Resource.REPORTS,
            "trial-balance",
            Resource.REPORTS,
            "assets",
            Resource.ACCOUNTS,
            "items",
            Resource.ORDERS);

    /** Entries under a heading, which is empty for the first. */
    public record Group(String label, List<PageFrame.Section> sections) {}

    private Navigation() {}

    /** {@code current} is the part of the path that follows the ledger's. */
    static List<Group> of(Access me, String root, @Nullable String ledger, String current) {
        List<Group> groups = new ArrayList<>();
        String base = root + "/ledgers/" + ledger;
        if (ledger != null) {
            groups.add(new Group("", List.of(new PageFrame.Section(base, "Overview", current.isEmpty()))));
            GROUPS.stream()
                    .map(group -> group.split(": ", 2))
                    .forEach(group -> groups.add(new Group(
                            group[0],
                            Stream.of(group[1].split(" ", -1))
                                    .filter(section -> me.mayRead(
                                            RESOURCES.containsKey(section)
                                                    ? RESOURCES.get(section)
                                                    : Coded.parse(Resource.class, "section", section),
                                            ledger))
                                    .map(section -> new PageFrame.Section(
                                            base + "/" + section,
                                            section.equals("chart")
                                                    ? "Chart of accounts"
                                                    : StringUtils.capitalize(section.replace('-', ' ')),
                                            current.equals(section)))
                                    .toList())));
        }
        if (me.key().administers()) {
            groups.add(new Group(
                    "",
                    List.of(
                            new PageFrame.Section(root + "/keys", "API keys", ledger == null && current.equals("keys")),
                            new PageFrame.Section(
                                    root + "/policies",
                                    "Policies",
                                    ledger == null && current.startsWith("policies")))));
        }
        groups.removeIf(group -> group.sections().isEmpty());
        return groups;
    }
}
