package io.tallyport.domain.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PostingProperties {
    private static final int ACCOUNTS = 4;

    record Step(int from, int to, int dollars) {}

    @Provide
    Arbitrary<List<List<Step>>> transfers() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, ACCOUNTS - 1),
                        Arbitraries.integers().between(1, ACCOUNTS - 1),
                        Arbitraries.integers().between(1, 120))
                .as((from, offset, dollars) -> new Step(from, (from + offset) % ACCOUNTS, dollars))
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .list()
                .ofMinSize(1)
                .ofMaxSize(20);
    }

    @Property(seed = "4", tries = 200)
    void aTransferPostsWholeIfEachLegInTurnIsCoveredAndOtherwiseChangesNothing(
            @ForAll("transfers") List<List<Step>> transfers) {
        MemoryLedger ledger = new MemoryLedger();
        List<AccountId> ids = IntStream.range(0, ACCOUNTS)
                .mapToObj(i -> ledger.open("a" + i, "100"))
                .toList();
        int[] expected = {100, 100, 100, 100};
        for (List<Step> steps : transfers) {
            int[] after = expected.clone();
            boolean covered = true;
            for (Step step : steps) {
                after[step.from()] -= step.dollars();
                after[step.to()] += step.dollars();
                covered &= after[step.from()] >= 0;
            }
            List<Instruction> legs = steps.stream()
                    .<Instruction>map(step -> new Instruction.Move(
                            ids.get(step.from()), ids.get(step.to()), new Amount(BigDecimal.valueOf(step.dollars()))))
                    .toList();
            long sequence = ledger.book.head().sequence();

            assertThat(ledger.run(new PostTransfer(legs, List.of(), Memo.NONE)) instanceof Outcome.Done)
                    .isEqualTo(covered);

            expected = covered ? after : expected;
            assertThat(ids.stream()
                            .mapToInt(id -> ledger.account(id).balance().value().intValueExact())
                            .toArray())
                    .isEqualTo(expected);
            assertThat(ledger.book.head().sequence()).isEqualTo(sequence + 1);
        }
    }
}
