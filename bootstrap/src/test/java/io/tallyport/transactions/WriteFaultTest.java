package io.tallyport.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import io.tallyport.support.Race;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** PostgreSQL itself fails each write step for one command, while 64 callers share a pool of two connections. */
@Tag("slow")
class WriteFaultTest {
    private static final Map<String, String> STEPS = Map.of(
            "transfer", "create trigger fault after insert on transfers for each row",
            "debit", "create trigger fault before insert on entries for each row when (new.line = 0)",
            "between-debit-and-credit",
                    "create trigger fault before insert on entries for each row when (new.line = 1)",
            "first-balance", "create trigger fault after update on accounts for each row when (new.id = 'alice')",
            "second-balance", "create trigger fault before update on accounts for each row when (new.id = 'bob')",
            "after-the-head", "create trigger fault before insert on transfers for each row",
            "commit", "create constraint trigger fault after update on ledgers initially deferred for each row");

    @ParameterizedTest
    @EnumSource(Adapter.class)
    void aFaultAtAnyStepMovesNothingAndFailsOneCommandAlone(Adapter adapter) {
        try (Node node = Node.start(
                adapter,
                Postgres.fresh(),
                "--spring.datasource.hikari.maximum-pool-size=2",
                "--logging.level.io.tallyport=off")) {
            STEPS.forEach((step, trigger) -> {
                Api api = node.api().newLedger(step);
                api.open("alice", "1000");
                api.open("bob", "0");
                inject(node, step, trigger);

                List<Api.Answer> answers = Race.run(
                        64,
                        i -> api.move(
                                "/transfers",
                                Api.leg("alice", "bob", i == 20 ? "500" : "1"),
                                i == 20 ? "poison" : "k" + i));

                assertThat(answers.remove(20).is(500, "internal_error").body())
                        .as(step)
                        .doesNotContain("injected");
                assertThat(answers).as(step).map(Api.Answer::status).containsOnly(201);
                assertThat(List.of(api.balance("alice"), api.balance("bob"))).containsExactly("937.00", "63.00");
                assertThat(api.get("/attempts?outcome=failed&account=bob").each("data", "idempotencyKey"))
                        .containsExactly("poison");
                assertThat(api.all("/attempts?limit=3")).hasSize(65).doesNotHaveDuplicates();
                api.assertVerified();

                failInsideACallersTransaction(node, step, api);
                node.sql().execute("drop function fault cascade");
                assertThat(api.move("/transfers", Api.leg("alice", "bob", "500"), "poison")
                                .is(201)
                                .replayed())
                        .isFalse();
            });
        }
    }

    private static void failInsideACallersTransaction(Node node, String step, Api api) {
        PostTransfer transfer =
                PostTransfer.of(new AccountId("alice"), new AccountId("bob"), Amount.of("500"), Memo.NONE);
        assertThatThrownBy(() -> node.bean(Transactions.class)
                        .run(
                                TransactionSpec.REQUIRED,
                                scope -> node.bean(Transfers.class)
                                        .post(
                                                new Caller(new LedgerId(step), "java"),
                                                new IdempotencyKey("poison"),
                                                transfer)))
                .hasStackTraceContaining("injected");
        await().until(() ->
                api.get("/attempts?outcome=failed").each("data", "keyId").size() == 2);
    }

    private static void inject(Node node, String ledger, String trigger) {
        node.sql().execute("""
                create function fault() returns trigger language plpgsql as $$ begin
                    if to_jsonb(new) ->> 'idempotency_key' = 'poison'
                            or exists (select from transfers where ledger_id = '%s' and idempotency_key = 'poison') then
                        raise exception 'injected';
                    end if;
                    return new;
                end $$; %s execute function fault()""".formatted(ledger, trigger));
    }
}
