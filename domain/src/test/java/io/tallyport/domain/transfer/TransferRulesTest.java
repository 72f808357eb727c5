package io.tallyport.domain.transfer;

import static io.tallyport.domain.ledger.MemoryLedger.json;
import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.ClosePeriod;
import io.tallyport.domain.ledger.Closing;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.ledger.RefusedException;
import io.tallyport.domain.money.Amount;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransferRulesTest {
    private static final AccountId NOBODY = new AccountId("nobody");
    private static final AccountId WORLD = new AccountId("world:USD");

    private final MemoryLedger ledger = new MemoryLedger();
    private final AccountId a = ledger.open("a", "10");
    private final AccountId b = ledger.open("b", "USD", Terms.DEFAULT);
    private final AccountId c = ledger.open("c", "USD", Terms.DEFAULT);

    private static PostTransfer of(Instruction... steps) {
        return new PostTransfer(List.of(steps), List.of(), Memo.NONE);
    }

    private static Instruction move(AccountId from, AccountId to, String amount) {
        return new Instruction.Move(from, to, Amount.of(amount));
    }

    private static Instruction.Split split(AccountId from, String amount, AccountId... to) {
        return new Instruction.Split(
                from,
                Amount.of(amount),
                Stream.of(to)
                        .map(id -> new Instruction.Share(id, Amount.of("1")))
                        .toList());
    }

    private PostTransfer given(Condition... conditions) {
        return new PostTransfer(List.of(move(a, b, "1")), List.of(conditions), Memo.NONE);
    }

    private static Memo at(Instant time) {
        return new Memo(null, Metadata.NONE, time);
    }

    @Test
    void aSweepTakesWhatCanBeSparedUpToItsLimit() {
        assertThat(ledger.legs(of(
                        new Instruction.Sweep(b, c, null),
                        new Instruction.Sweep(a, b, Amount.of("4")),
                        new Instruction.Sweep(a, c, Amount.of("99")),
                        new Instruction.Sweep(b, c, null),
                        new Instruction.Sweep(WORLD, a, Amount.of("7")))))
                .containsExactly("a>b 4.00", "a>c 6.00", "b>c 4.00", "world:USD>a 7.00");
        assertThat(ledger.refusal(of(new Instruction.Sweep(b, c, null))))
                .isEqualTo("insufficient_funds {account=b, available=0.00, leg=0, minBalance=0.00, required=0.01}");
        assertThat(ledger.refusal(of(new Instruction.Sweep(a, c, Amount.of("0.001")))))
                .startsWith("too_many_decimals");
        rejects("amount is required to sweep world:USD", () -> ledger.run(of(new Instruction.Sweep(WORLD, a, null))));
    }

    @Test
    void aSplitChecksEveryAccountBeforeAnyFundsAndMakesNoLegOfNothing() {
        assertThat(ledger.refusal(of(split(a, "99", b, NOBODY))))
                .isEqualTo("account_not_found {account=nobody, leg=1}");
        assertThat(ledger.refusal(of(split(a, "12", b, c))))
                .startsWith("insufficient_funds {account=a, available=4.00, leg=1");
        assertThat(ledger.last().fact().accounts()).containsExactly("a", "b", "c");
        assertThat(ledger.legs(of(split(a, "0.01", b, c)))).containsExactly("a>b 0.01");
        assertThat(ledger.refusal(of(move(a, b, "1"), move(c, b, "1")))).contains("leg=1");
    }

    @Test
    void conditionsLookAtTheAccountBeforeTheFirstLeg() {
        assertThat(ledger.refusal(given(new Condition(a, 0L, null))))
                .isEqualTo("condition_failed {account=a, expected=0, version=1}");
        assertThat(ledger.refusal(given(new Condition(a, null, new BigDecimal("10.1")))))
                .isEqualTo("condition_failed {account=a, available=10.00, required=10.10}");
        assertThat(ledger.refusal(given(new Condition(c, 0L, null), new Condition(NOBODY, 0L, null))))
                .startsWith("account_not_found");
        assertThat(ledger.legs(given(new Condition(a, 1L, BigDecimal.TEN)))).hasSize(1);

        rejects("version or minAvailable", () -> new Condition(a, null, null));
        rejects("version must be from 0", () -> new Condition(a, -1L, null));
        rejects("version must be from 0", () -> new Condition(a, Json.MAX_INTEGER + 1, null));
        assertThat(new Condition(a, Json.MAX_INTEGER, null).version()).isEqualTo(Json.MAX_INTEGER);
    }

    @Test
    void aTransferHasFromOneToAThousandLegsBetweenDistinctAccounts() {
        AccountId[] thousand = Collections.nCopies(1000, b).toArray(AccountId[]::new);
        assertThat(new PostTransfer(List.of(split(a, "1", thousand)), List.of(new Condition(a, 1L, null)), Memo.NONE)
                        .weight())
                .isEqualTo(1001);
        rejects("legs must be at most 1000", () -> of(split(a, "1", thousand), move(a, b, "1")));
        rejects(
                "conditions must be at most 1000",
                () -> given(
                        Collections.nCopies(1001, new Condition(a, 1L, null)).toArray(Condition[]::new)));
        rejects("legs must not be empty", () -> of());
        rejects("to must differ", () -> move(a, a, "1"));
        rejects("to must differ", () -> split(a, "1", a));
        rejects("to must differ", () -> new Instruction.Sweep(a, a, null));
    }

    @Test
    void nothingTakesEffectInTheFutureOrInAClosedPeriod() {
        Instant end = MemoryLedger.NOON.minusSeconds(60);
        rejects(
                "through must not be in the future",
                () -> ledger.run(new ClosePeriod(end.plusSeconds(61), 0, Map.of())));
        Closing closing =
                ledger.run(new ClosePeriod(end, 3, Map.of("USD", "0.00"))).orElseThrow();
        assertThat(Closing.of(ledger.last().fact())).isEqualTo(closing);
        assertThat(ledger.refusal(new ClosePeriod(end, 0, Map.of()))).startsWith("period_closed");
        assertThat(ledger.last().fact().type()).isEqualTo("period.refused");

        assertThat(ledger.refusal(PostTransfer.of(a, b, Amount.of("1"), at(end))))
                .isEqualTo("period_closed {closedThrough=2026-01-31T11:59:00Z}");
        assertThat(ledger.post(PostTransfer.of(a, b, Amount.of("1"), at(end.plusNanos(1999))))
                        .effectiveAt())
                .isEqualTo(end.plusNanos(1000));
        rejects(
                "effectiveAt must not be in the future",
                () -> ledger.run(PostTransfer.of(a, b, Amount.of("1"), at(end.plusSeconds(61)))));

        ledger.run(new ClosePeriod(MemoryLedger.NOON, 0, Map.of())).orElseThrow();
        assertThat(ledger.post(of(move(a, b, "1"))).effectiveAt()).isEqualTo(MemoryLedger.NOON.plusNanos(1000));
    }

    @Test
    void aReversalUndoesWhatRemainsLastLegFirst() {
        Transfer chain = ledger.post(of(move(a, b, "5"), move(b, c, "3")));
        long id = chain.sequence();
        assertThat(chain.amount()).hasToString("8.00");
        assertThat(chain.balanceAfter("b")).hasToString("2.00");

        rejects("amount is ambiguous", () -> ledger.run(new Reverse(id, Amount.of("1"), Map.of(), Memo.NONE)));
        rejects(
                "amount cannot be given together",
                () -> new Reverse(id, Amount.of("1"), Map.of(0, Amount.of("1")), Memo.NONE));
        for (int outside : new int[] {-1, 2}) {
            rejects(
                    "legs must have indexes from 0 to 1",
                    () -> ledger.run(new Reverse(id, null, Map.of(outside, Amount.of("1")), Memo.NONE)));
        }
        rejects("There is no transfer", () -> ledger.run(new Reverse(99, null, Map.of(), Memo.NONE)));
        assertThat(ledger.refusal(new Reverse(id, null, Map.of(), at(MemoryLedger.NOON.minusSeconds(1)))))
                .startsWith("before_original");
        assertThat(ledger.refusal(new Reverse(id, null, Map.of(1, Amount.of("3.01")), Memo.NONE)))
                .isEqualTo("exceeds_original {leg=1, remaining=3.00, required=3.01}");
        assertThat(ledger.last().fact().accounts()).containsExactly("a", "b", "c");
        assertThat(ledger.legs(new Reverse(id, null, Map.of(0, Amount.of("1"), 1, Amount.of("3")), Memo.NONE)))
                .containsExactly("c>b 3.00", "b>a 1.00");

        Transfer rest = ledger.post(new Reverse(id, null, Map.of(), Memo.NONE));
        assertThat(json(rest.data())).contains("'amount':'4.00'", "'reversedLegs':[0],'reverses':'" + chain.id());
        assertThat(ledger.refusal(new Reverse(id, null, Map.of(), Memo.NONE)))
                .startsWith("exceeds_original {transfer=");
        assertThat(ledger.refusal(new Reverse(rest.sequence(), null, Map.of(), Memo.NONE)))
                .startsWith("not_reversible");
    }

    @Test
    void aRefusalIsReplayedUnderItsKeyAndLoggedWithItsFirstLegs() {
        PostTransfer many = of(Collections.nCopies(21, move(b, c, "1")).toArray(Instruction[]::new));
        Outcome<Transfer> first = ledger.run("k", many);
        assertThat(Json.child(
                        Json.child(ledger.last().fact().data(), "request", Map.<String, Object>of()),
                        "legs",
                        List.of()))
                .hasSize(20);

        assertThat(ledger.run("k", many))
                .isEqualTo(new Outcome.Refused<>(((Outcome.Refused<?>) first).refusal(), true));
        assertThat(first.replayed()).isFalse();
        assertThatThrownBy(first::orElseThrow)
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refused -> assertThat(refused.code()).isEqualTo(Refusal.Code.INSUFFICIENT_FUNDS));
        rejects("This idempotency key was used", () -> ledger.run("k", of(move(a, b, "1"))));
    }

    @Test
    void aWithdrawalGoesToTheWorldAccount() {
        assertThat(ledger.legs(new WorldTransfer(WorldTransfer.Direction.WITHDRAWAL, a, Amount.of("2"), Memo.NONE)))
                .containsExactly("a>world:USD 2.00");
        rejects(
                "account must not be a world account",
                () -> new WorldTransfer(WorldTransfer.Direction.DEPOSIT, WORLD, Amount.of("2"), Memo.NONE));
        rejects(
                "There is no account nobody",
                () -> ledger.run(
                        new WorldTransfer(WorldTransfer.Direction.DEPOSIT, NOBODY, Amount.of("2"), Memo.NONE)));
    }
}
