package io.tallyport.web.console;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The console's sections, in groups. */
final class Navigation {
    private static final List<String> GROUPS = List.of(
            "Support: transfers accounts holds orders attempts",
            "Finance: balance-sheet income-statement trial-balance chart reconciliation closings",
            "Administration: assets items templates schedules imports webhooks");

    /** Entries under a heading, which is empty for the first. */
    public record Group(String label, List<PageFrame.Section> sections) {}

    private Navigation() {}

    /** {@code current} is the part of the path that follows the ledger's. */
    static List<Group> of(ApiKey me, String root, @Nullable String ledger, String current) {
        List<Group> groups = new ArrayList<>();
        String base = root + "/ledgers/" + ledger;
        if (ledger != null) {
            groups.add(new Group("", List.of(new PageFrame.Section(base, "Overview", current.isEmpty()))));
            GROUPS.stream()
                    .map(group -> group.split(": ", 2))
                    .forEach(group -> groups.add(new Group(
                            group[0],
                            Stream.of(group[1].split(" ", -1))
                                    .filter(section -> !section.equals("webhooks") || me.may(Role.ADMIN, ledger))
                                    .map(section -> new PageFrame.Section(
                                            base + "/" + section,
                                            section.equals("chart")
                                                    ? "Chart of accounts"
                                                    : StringUtils.capitalize(section.replace('-', ' ')),
                                            current.equals(section)))
                                    .toList())));
        }
        if (me.may(Role.ADMIN, null)) {
            groups.add(new Group(
                    "",
                    List.of(new PageFrame.Section(
                            root + "/keys", "API keys", ledger == null && current.equals("keys")))));
        }
        return groups;
    }
}
