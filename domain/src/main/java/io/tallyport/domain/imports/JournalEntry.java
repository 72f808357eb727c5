package io.tallyport.domain.imports;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Instruction;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The debits and credits of one journal number, which become the legs of one transfer. */
@Internal
public final class JournalEntry {
    /** A leg, and the currencies that its lines named. */
    public record Leg(Instruction.Move move, List<String> currencies) {}

    /** {@code debit} is below zero for a credit. */
    private record Side(AccountId account, BigDecimal debit, List<String> currencies) {}

    /** By the currency that their lines name, if any. */
    private final Map<String, List<Side>> sides = new LinkedHashMap<>();

    private String lastCurrency = "";

    /** A line that names no currency is in that of the line before. */
    public void add(String currency, AccountId account, BigDecimal debit, List<String> currencies) {
        lastCurrency = currency.isEmpty() ? lastCurrency : currency.toUpperCase(Locale.ROOT);
        sides.computeIfAbsent(lastCurrency, key -> new ArrayList<>()).add(new Side(account, debit, currencies));
    }

    /** A debit is the paying side. Each pays the credits in the order of the file, until it is used up. */
    public List<Leg> legs() {
        List<Leg> legs = new ArrayList<>();
        sides.forEach((currency, lines) -> {
            BigDecimal excess = lines.stream().map(Side::debit).reduce(BigDecimal.ZERO, BigDecimal::add);
            if (excess.signum() != 0) {
                throw Rejection.invalid(
                        "journal",
                        "does not balance: its " + (excess.signum() > 0 ? "debits" : "credits") + " are "
                                + (excess.abs().toPlainString() + " " + currency).strip() + " more");
            }
            List<Side> netted = net(lines);
            Deque<Side> credits = netted.stream()
                    .filter(side -> side.debit().signum() < 0)
                    .collect(Collectors.toCollection(ArrayDeque::new));
            for (Side payer : netted) {
                BigDecimal left = payer.debit();
                while (left.signum() > 0) {
                    Side payee = credits.remove();
                    BigDecimal part = left.min(payee.debit().negate());
                    legs.add(new Leg(
                            new Instruction.Move(payer.account(), payee.account(), new Amount(part)),
                            Stream.concat(payer.currencies().stream(), payee.currencies().stream())
                                    .distinct()
                                    .toList()));
                    left = left.subtract(part);
                    if (payee.debit().add(part).signum() < 0) {
                        credits.addFirst(new Side(payee.account(), payee.debit().add(part), payee.currencies()));
                    }
                }
            }
        });
        if (legs.isEmpty()) {
            throw Rejection.invalid("journal", "moves nothing: each of its accounts comes to zero");
        }
        return legs;
    }

    /** No leg can go from an account to itself, so one that stands on both sides keeps only the difference. */
    private static List<Side> net(List<Side> lines) {
        Map<AccountId, List<Side>> byAccount = lines.stream().collect(Collectors.groupingBy(Side::account));
        List<Side> netted = new ArrayList<>();
        for (Side line : lines) {
            List<Side> all = byAccount.getOrDefault(line.account(), List.of());
            if (all.stream().map(side -> side.debit().signum()).distinct().count() == 1) {
                netted.add(line);
            } else if (byAccount.remove(line.account()) != null) {
                netted.add(new Side(
                        line.account(),
                        all.stream().map(Side::debit).reduce(BigDecimal.ZERO, BigDecimal::add),
                        line.currencies()));
            }
        }
        return netted;
    }
}
