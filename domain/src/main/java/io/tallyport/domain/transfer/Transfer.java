package io.tallyport.domain.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Counted;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Legs that posted together. A transfer never changes: a mistake is undone by a reversal.
 *
 * @param entries the debit and then the credit of each leg
 */
public record Transfer(
        LedgerId ledger,
        long sequence,
        Instant recordedAt,
        Instant effectiveAt,
        @Nullable String description,
        Metadata metadata,
        Link link,
        List<Entry> entries)
        implements Fact, Counted {
    public static final String EVENT = "transfer.posted";
    public static final int MAX_LEGS = 1000;

    public String id() {
        return RecordIds.TRANSFER.format(ledger, sequence);
    }

    public @Nullable String reversesId() {
        return link.reverses() == null ? null : RecordIds.TRANSFER.format(ledger, link.reverses());
    }

    public @Nullable String holdId() {
        return link.hold() == null ? null : RecordIds.HOLD.format(ledger, link.hold());
    }

    /** The same legs, for a command that decides another and then says what they follow from and when they count. */
    public Transfer retold(Instant effective, Link from) {
        return new Transfer(ledger, sequence, recordedAt, effective, description, metadata, from, entries);
    }

    public List<Leg> legs() {
        List<Leg> legs = new ArrayList<>(entries.size() / 2);
        for (int i = 1; i < entries.size(); i += 2) {
            legs.add(new Leg(entries.get(i - 1), entries.get(i)));
        }
        return legs;
    }

    /** What its legs move together. It throws for legs in several assets, which have no sum. */
    public Money amount() {
        return legs().stream().map(Leg::amount).reduce(Money::plus).orElseThrow();
    }

    /** The balance that this transfer left in one of its accounts. */
    public Money balanceAfter(String account) {
        return entries.stream()
                .filter(entry -> entry.account().value().equals(account))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new IllegalArgumentException("Transfer " + id() + " does not touch " + account))
                .balanceAfter();
    }

    /** The balance that this transfer left in each account it touched. */
    public Map<String, String> balances() {
        Map<String, String> balances = new TreeMap<>();
        entries.forEach(entry ->
                balances.put(entry.account().value(), entry.balanceAfter().toString()));
        return balances;
    }

    /** A reversal counts for nobody, and a capture not for the payer, whose hold has counted. */
    @Override
    public Usage usage(AccountId account, Limit.Side side, Usage used) {
        boolean debits = side == Limit.Side.DEBITS;
        if (link.reverses() != null || (debits && link.hold() != null) || recordedAt.isBefore(used.start())) {
            return used;
        }
        BigDecimal sum = legs().stream()
                .filter(leg -> (debits ? leg.from() : leg.to()).equals(account))
                .map(leg -> leg.amount().value())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return used.plus(sum, sum.signum());
    }

    @Override
    public String type() {
        return EVENT;
    }

    @Override
    public Map<String, Object> data() {
        List<Object> legs = new ArrayList<>(entries.size() / 2);
        for (Leg leg : legs()) {
            legs.add(Json.object(
                    "from",
                    leg.from(),
                    "to",
                    leg.to(),
                    "amount",
                    leg.amount(),
                    "asset",
                    leg.amount().asset()));
        }
        return Json.object(
                "id",
                id(),
                "effectiveAt",
                effectiveAt,
                "description",
                description,
                "metadata",
                metadata.orNull(),
                "legs",
                legs,
                "balances",
                balances(),
                "reverses",
                reversesId(),
                "reversedLegs",
                link.reversedLegs().isEmpty() ? null : link.reversedLegs(),
                "hold",
                holdId(),
                "template",
                link.template() == null
                        ? null
                        : Json.object(
                                "id",
                                link.template().id(),
                                "version",
                                link.template().version()),
                "schedule",
                link.schedule() == null
                        ? null
                        : Json.object(
                                "id",
                                link.schedule().id(),
                                "occurrence",
                                link.schedule().occurrence()),
                "yearEnd",
                link.yearEnd() ? true : null,
                "approval",
                link.approval() == null
                        ? null
                        : Json.object(
                                "id",
                                link.approval().id(ledger),
                                "requestedBy",
                                link.approval().requestedBy(),
                                "approvedBy",
                                link.approval().approvedBy()));
    }

    @Override
    public List<String> accounts() {
        return List.copyOf(balances().keySet());
    }
}
