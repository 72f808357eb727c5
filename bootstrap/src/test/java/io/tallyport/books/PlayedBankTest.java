package io.tallyport.books;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * Plays a bank, from a seed. It books the ledger's payments late and in twins, plants differences, and sends downloads
 * that overlap, in several formats and in any order.
 */
@Tag("slow")
class PlayedBankTest extends WithABank {
    private static final long SEED = Long.getLong("tallyport.test.seed", 1);
    private static final int DAYS = 45;
    private static final int OPENING = 5000;
    private static final List<String> NAMES = List.of("Ana", "Bo", "Cy", "Dee", "Eli", "Fay", "Gus");

    /** {@code reference} is empty if it has none; so is {@code transfer} for a planted line. */
    private record Booked(int day, int amount, String name, String reference, String transfer) {
        String text() {
            return (name + " " + reference).strip();
        }

        String key() {
            return WithABank.day(day) + " " + amount + ".00 " + reference;
        }
    }

    private final List<Booked> booked = new ArrayList<>();
    private final List<String> neverBooked = new ArrayList<>();
    private final List<Runnable> steps = new ArrayList<>();
    private Random random = new Random(SEED);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void noDifferenceIsMatchedAwayAndEveryBalanceIsOneThatTheBankHad(int game) {
        random = new Random(SEED * 31 + game);
        entry(-40, String.valueOf(OPENING + 400), null);
        entry(-2, "-400", "LEASE-77");
        booked.add(new Booked(1, -400, "Rent", "LEASE-77", ""));
        IntStream.range(0, 70).forEach(this::pay);
        booked.sort(Comparator.comparingInt(Booked::day));
        for (int first = 1; first <= DAYS; first += 3 + random.nextInt(5)) {
            download(first, Math.min(DAYS, first + 7 + random.nextInt(6)));
        }
        Collections.shuffle(steps, random);
        steps.forEach(Runnable::run);

        for (int day = 0; day <= DAYS; day += 1 + random.nextInt(5)) {
            assertThat(balanceOn(day)).as("day %d", day).isEqualTo(balance(booked, day) + ".00 0.00");
        }
        assertThat(lines().values())
                .containsExactlyInAnyOrderElementsOf(
                        booked.stream().map(Booked::key).toList());
        checkMatches();
        api.assertVerified();
    }

    /** Payments with a reference share a few amounts. One without has its own, since nothing else could tell it from a planted one. */
    private void pay(int number) {
        int day = 1 + random.nextInt(DAYS - 9);
        int bookedOn = day + (random.nextInt(5) == 0 ? random.nextInt(9) : random.nextInt(3));
        String reference = random.nextInt(5) == 0 ? "" : "INV-" + (1000 + number);
        int amount =
                (reference.isEmpty() ? 200 + number : 10 * random.nextInt(1, 4)) * (random.nextInt(3) == 0 ? -1 : 1);
        String name = NAMES.get(random.nextInt(NAMES.size()));
        int fate = random.nextInt(12);
        String transfer = fate == 0 ? "" : entry(day, String.valueOf(amount), reference.isEmpty() ? null : reference);
        if (fate == 1) {
            neverBooked.add(transfer);
            return;
        }
        booked.add(new Booked(bookedOn, amount, name, reference, transfer));
        if (fate == 2 && !reference.isEmpty()) {
            booked.add(new Booked(Math.min(DAYS, bookedOn + random.nextInt(8)), amount, name, reference, ""));
        } else if (fate == 3) {
            IntStream.range(0, random.nextInt(1, 3)).forEach(twin -> booked.add(new Booked(day, -3, "Fee", "", "")));
        }
    }

    private static int balance(List<Booked> lines, int day) {
        return OPENING
                + lines.stream()
                        .filter(line -> line.day() <= day)
                        .mapToInt(Booked::amount)
                        .sum();
    }

    /** One in three is made at noon, and lacks the end of its last day. */
    private void download(int first, int last) {
        List<Booked> lines = new ArrayList<>(booked.stream()
                .filter(line -> line.day() >= first && line.day() <= last)
                .toList());
        if (last < DAYS
                && random.nextInt(3) == 0
                && lines.size() > 1
                && lines.get(lines.size() - 1).day() == last) {
            lines.remove(lines.size() - 1);
        }
        if (lines.isEmpty()) {
            return;
        }
        int opening = balance(booked, first - 1);
        String closing =
                String.valueOf(opening + lines.stream().mapToInt(Booked::amount).sum());
        Function<String, String[]> worded = prefix -> lines.stream()
                .map(line -> line.day() + "," + line.amount() + "," + prefix + line.text())
                .toArray(String[]::new);
        AtomicInteger running = new AtomicInteger(opening);
        String file = switch (random.nextInt(3)) {
            case 0 -> mt940(String.valueOf(opening), worded.apply("SEPA "));
            case 1 -> ofx(first, last, closing, last, worded.apply("TRF "));
            default ->
                lines.stream()
                        .map(line -> "%s;%s;%d;%d\n"
                                .formatted(
                                        day(line.day()), line.text(), line.amount(), running.addAndGet(line.amount())))
                        .collect(Collectors.joining("", "Date;Text;Amount;Balance\n", ""));
        };
        int end = lines.get(lines.size() - 1).day();
        List<String> had = List.of(balance(booked, end) + ".00", closing + ".00");
        steps.add(() -> {
            send("", file).is(201);
            assertThat(balanceOn(end).split(" ")[0]).as(file).isIn(had);
        });
    }

    /** By id. */
    private Map<String, String> lines() {
        return api.all(BANK + "/bank-lines?limit=1000").stream()
                .collect(Collectors.toMap(
                        line -> line.get("id").asString(),
                        line -> line.get("date").asString() + " "
                                + line.get("amount").asString() + " "
                                + line.get("text").asString().replaceFirst(".*?((INV|LEASE)-[0-9]+)?$", "$1")));
    }

    /** Of a payment that was made twice, either line may be the matched one. */
    private void checkMatches() {
        Map<String, String> lines = lines();
        Map<String, Booked> byTransfer = booked.stream()
                .filter(line -> !line.transfer().isEmpty())
                .collect(Collectors.toMap(Booked::transfer, line -> line));
        long matched = 0;
        for (JsonNode match : api.all(BANK + "/matches?limit=1000")) {
            if (!match.has("undoneBy")) {
                Booked own = byTransfer.get(match.at("/transfers/0").asString());
                assertThat(own).as("%s", match).isNotNull();
                assertThat(lines.get(match.at("/lines/0").asString()))
                        .endsWith(own.key().substring(10));
                matched += own.reference().isEmpty() ? 0 : 1;
            }
        }
        assertThat(listed("unmatched-entries?limit=1000", "transfer")).containsAll(neverBooked);
        assertThat(matched * 100)
                .isGreaterThanOrEqualTo(95
                        * byTransfer.values().stream()
                                .filter(line -> !line.reference().isEmpty())
                                .count());
    }
}
