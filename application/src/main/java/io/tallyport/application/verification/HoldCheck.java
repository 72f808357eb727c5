package io.tallyport.application.verification;

import io.tallyport.application.memory.Footprint;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.RecordIds;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds. A partial capture has no event but its transfer, so an open hold's captured amount comes from those. */
final class HoldCheck extends RecordCheck<Hold> {
    private final RecordChecks stores;

    HoldCheck(Head head, Findings findings, RecordChecks stores) {
        super(head, findings, stores.events(), "hold", "id");
        this.stores = stores;
    }

    @Override
    List<Hold> find(List<String> ids) {
        return stores.holds()
                .find(
                        head.ledger(),
                        ids.stream()
                                .map(id -> RecordIds.HOLD.parse(head.ledger(), id))
                                .toList());
    }

    @Override
    List<Hold> rowsAfter(Optional<Hold> last) {
        return stores.holds()
                .search(
                        head.ledger(),
                        null,
                        null,
                        head.recordedAt(),
                        last.map(Hold::sequence).orElse(Long.MAX_VALUE),
                        Footprint.ROWS_PER_PAGE);
    }

    @Override
    String id(Hold row) {
        return row.id();
    }

    @Override
    Map<String, Object> data(Hold row) {
        return row.fact().data();
    }

    @Override
    Set<String> incidental(Hold row) {
        return row.status() == HoldStatus.OPEN ? Set.of("captured", "remaining") : Set.of();
    }

    @Override
    void checkRows(List<Hold> rows) {
        stores.transfers()
                .captured(head.ledger(), rows.stream().map(Hold::sequence).toList())
                .ifPresent(captured -> {
                    for (Hold row : rows) {
                        BigDecimal sum = captured.getOrDefault(row.sequence(), BigDecimal.ZERO);
                        if (sum.compareTo(row.captured().value()) != 0) {
                            mismatch(
                                    row.id(),
                                    "stores " + row.captured() + " as captured, and its captures sum to "
                                            + sum.toPlainString());
                        }
                    }
                });
        // A hold can be the only thing that has ever touched a world account.
        stores.requireAccounts(
                head.ledger(),
                rows.stream().flatMap(row -> Stream.of(row.from(), row.to())).filter(AccountId::isBuiltIn),
                findings);
    }
}
