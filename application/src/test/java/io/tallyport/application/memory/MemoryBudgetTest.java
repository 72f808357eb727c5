package io.tallyport.application.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final long MIB = 1 << 20;

    @Test
    void aLedgerThatHasTakenItsShareOfRequestsLeavesRoomForOthersAndForTheWriter() {
        MemoryBudget budget = MemoryBudget.ofHeap(210 * MIB);

        assertThat(budget.requests().open("greedy").tryGrowTo(36 * MIB)).isTrue();

        assertThat(budget.requests().open("greedy").tryGrowTo(MIB)).isFalse();
        assertThat(budget.requests().open("other").tryGrowTo(19 * MIB)).isTrue();
        assertThat(budget.requests().open("third").tryGrowTo(MIB)).isFalse();
        assertThat(budget.writer().open("greedy").tryGrowTo(12 * MIB)).isTrue();
    }

    @Test
    void aTinyHeapStillHasABudget() {
        assertThat(MemoryBudget.ofHeap(MIB).cacheBytes()).isEqualTo(64 * MIB * 15 / 100);
    }

    @Test
    @SuppressWarnings("deprecation")
    void aProgramThatUsesTheReleasedConstantsSharesTheBudgetOfTheService() {
        assertThat(Budget.REQUESTS).isSameAs(MemoryBudget.ofThisJvm().requests());
    }
}
