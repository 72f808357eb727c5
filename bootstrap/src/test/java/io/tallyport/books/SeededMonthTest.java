package io.tallyport.books;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A month whose true matches are known. None that is made may be false, and each that is not in doubt must be made. */
@Tag("slow")
class SeededMonthTest extends WithABank {
    private record Line(int day, String amount, String text) {}

    private final List<Line> lines = new ArrayList<>();

    /** By a line's text, the transfers that it must be matched with. */
    private final Map<String, Set<String>> expected = new HashMap<>();

    private final List<Runnable> postedLater = new ArrayList<>();

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2})
    void everySureMatchIsMadeAndNoOther(long seed) {
        Random random = new Random(seed);
        for (int i = 1; i <= 120; i++) {
            happen(i, random);
        }

        for (int[] days : new int[][] {{1, 14}, {10, 25}, {20, 60}, {1, 60}}) {
            upload(lines.stream()
                    .filter(line -> line.day() >= days[0] && line.day() <= days[1])
                    .map(line -> line.day() + "," + line.amount() + "," + line.text())
                    .toArray(String[]::new));
        }
        postedLater.forEach(Runnable::run);

        List<JsonNode> stored = api.all(BANK + "/bank-lines?limit=1000");
        Map<String, Set<String>> found = new HashMap<>();
        stored.stream()
                .filter(line -> line.has("match"))
                .forEach(line -> found.put(
                        line.get("text").asString(),
                        api.get(BANK + "/matches/" + line.get("match").asString())
                                .json()
                                .get("transfers")
                                .valueStream()
                                .map(JsonNode::asString)
                                .collect(Collectors.toSet())));
        assertThat(stored).hasSameSizeAs(lines);
        assertThat(found).hasSizeBetween(80, lines.size() - 15).isEqualTo(expected);
        Stream.of("", "at=2026-03-15T00:00:00Z", "from=2026-03-10T00:00:00Z&at=2026-03-31T23:59:59Z")
                .forEach(this::report);
        api.assertVerified();
    }

    /** Amounts repeat from one case to another wherever a reference tells them apart. */
    private void happen(int i, Random random) {
        int day = 1 + random.nextInt(28);
        int soon = day + random.nextInt(4);
        String common = List.of("9.99", "50.00", "-50.00").get(random.nextInt(3));
        String own = (random.nextBoolean() ? "-" : "") + (100 + i) + ".37";
        String invoice = "INV-" + i;
        switch (random.nextInt(10)) {
            case 0 ->
                paid(
                        new Line(soon, common, "Payment " + invoice.toLowerCase(Locale.ROOT)),
                        entry(day, common, invoice));
            case 1 ->
                paid(new Line(day + 4 + random.nextInt(25), common, "Late " + invoice), entry(day, common, invoice));
            case 2 -> paid(new Line(soon, own, "Card " + i), entry(day, own, null));
            case 3 -> {
                entry(day, own, null);
                entry(day, own, null);
                lines.addAll(Collections.nCopies(2, new Line(soon, own, "Twin " + i)));
            }
            case 4 -> {
                int count = 2 + random.nextInt(6);
                paid(
                        new Line(day + 2, (count * 20 - 3) + ".00", "Payout po_" + i),
                        Stream.concat(Collections.nCopies(count, "20").stream(), Stream.of("-3"))
                                .map(amount -> entry(day - random.nextInt(7), amount, "po_" + i))
                                .toArray(String[]::new));
            }
            case 5 -> lines.add(new Line(day, "-0." + (10 + i % 90), "Fee " + i));
            case 6 -> {
                String payment = entry(day, own, invoice);
                paid(new Line(soon, own, "Payment " + invoice), payment);
                paid(
                        new Line(soon + 2, new BigDecimal(own).negate().toPlainString(), "Returned " + invoice),
                        api.move(
                                        "/transfers/" + payment + "/reversals",
                                        "{'effectiveAt':'" + day(soon + 1) + "T12:00:00Z'}")
                                .id());
            }
            case 7 -> {
                entry(day, own, null);
                lines.add(new Line(day + 4, own, "Unknown " + i));
            }
            case 8 -> {
                Line line = new Line(day, own, "Early " + invoice);
                lines.add(line);
                postedLater.add(() -> expected.put(line.text(), Set.of(entry(day + 10, own, invoice))));
            }
            default ->
                Stream.of("A", "B")
                        .forEach(twin ->
                                paid(new Line(soon, own, invoice + "-" + twin), entry(day, own, invoice + "-" + twin)));
        }
    }

    private void paid(Line line, String... transfers) {
        lines.add(line);
        expected.put(line.text(), Set.of(transfers));
    }
}
