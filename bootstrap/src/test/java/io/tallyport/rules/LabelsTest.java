package io.tallyport.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.transfer.Transfers;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class LabelsTest extends OnBothAdapters {
    private static final String PERSONAL = "amara.secret@example.com";
    private static final String LABELS = "'labels':{'email':'" + PERSONAL + "','tier':'gold'}";
    private static final String OPENING = "{'id':'amara','asset':'USD','unlimitedOverdraft':true," + LABELS + "}";
    private static final String PAYMENT = "{'from':'amara','to':'shop','amount':'1'," + LABELS + "}";

    @BeforeEach
    void openAccounts() {
        assertThat(api.post("/accounts", OPENING).is(201).text("labels/email")).isEqualTo(PERSONAL);
        api.open("shop", "0");
    }

    @Test
    void theyAreMergedAndListsFilterByThem() {
        String first = api.move("/transfers", PAYMENT).id();
        String second = api.transfer("amara", "shop", "2").id();
        String third = api.move("/accounts/shop/deposits", "{'amount':'1','labels':{'tier':'gold'}}")
                .id();

        assertThat(api.patch("/transfers/" + second, "{'labels':{'tier':'gold'}}")
                        .is(200)
                        .text("legs/0/amount"))
                .isEqualTo("2.00");
        assertThat(api.patch("/accounts/amara", "{'name':'A','labels':{'tier':'it','city':'Köln'}}")
                        .json()
                        .get("labels"))
                .hasToString("{\"city\":\"Köln\",\"email\":\"" + PERSONAL + "\",\"tier\":\"it\"}");

        assertThat(api.all("/transfers?limit=1&label.tier=gold"))
                .map(found -> found.get("id").asString())
                .containsExactly(third, second, first);
        assertThat(api.get("/transfers?account=amara&label.tier=gold&label=email=" + PERSONAL)
                        .each("data", "labels/tier"))
                .containsExactly("gold");
        assertThat(api.get("/accounts?label.tier=it").each("data", "id")).containsExactly("amara");
        assertThat(api.get("/accounts?label.tier=gold").each("data", "id")).isEmpty();
        assertThat(api.all("/events?limit=99").get(7).toString()).doesNotContain("Köln");
        api.assertVerified();
    }

    @Test
    void anErasedValueIsInNoTableNoAnswerAndNoLog(CapturedOutput log) {
        node.bean(LoggingSystem.class).setLogLevel("io.tallyport.usecase", LogLevel.DEBUG);
        Api.Answer posted = api.move("/transfers", PAYMENT, "paid");
        assertThat(api.move("/transfers", PAYMENT, "paid").body())
                .isEqualTo(posted.body())
                .contains(PERSONAL);
        api.move("/transfers", PAYMENT.replace("shop", "nobody")).refused("account_not_found");
        api.move("/transfers?dryRun=true", PAYMENT).is(200);
        node.bean(Transactions.class).run(TransactionSpec.REQUIRED, scope -> {
            node.bean(Transfers.class)
                    .post(
                            caller,
                            new IdempotencyKey("undone"),
                            new WithLabels(payment("amara", "shop", "1"), Metadata.of(Map.of("email", PERSONAL))));
            scope.setRollbackOnly();
        });
        await().until(() -> api.all("/attempts?outcome=failed").size() == 1);
        node.sql().execute("analyze labels");
        assertThat(tablesThatHoldIt()).containsExactly("labels");

        api.patch("/accounts/amara", "{'labels':{'email':null}}").is(200);
        api.patch("/transfers/" + posted.id(), "{'labels':null}").is(200);

        String batch = "{'transfers':[{'idempotencyKey':'paid'," + PAYMENT.substring(1) + "]}";
        assertThat(List.of(
                        api.move("/transfers", PAYMENT, "paid").is(201),
                        api.post("/transfer-batches", batch).is(200),
                        api.post("/accounts", OPENING).is(200),
                        api.get("/events"),
                        api.get("/attempts"),
                        api.get("/export")))
                .noneMatch(answer -> answer.body().contains(PERSONAL));
        node.bean(LoggingSystem.class).setLogLevel("io.tallyport.usecase", null);
        assertThat(tablesThatHoldIt()).isEmpty();
        assertThat(node.sql()
                        .queryForList("select * from pg_stats where tablename like 'labels%'")
                        .toString())
                .contains("kind")
                .doesNotContain(PERSONAL);
        assertThat(log).contains("LabelService.amend").doesNotContain(PERSONAL);
        assertThat(api.get("/events").each("data", "data/changed/0")).contains("email");
        assertThat(api.account("amara").text("labels/tier")).isEqualTo("gold");
        api.assertVerified();
    }

    /** Other tests' ledgers have the value too, so only rows that are not theirs count. */
    private List<String> tablesThatHoldIt() {
        return node
                .sql()
                .queryForList("select tablename from pg_tables where schemaname = current_schema()", String.class)
                .stream()
                .filter(table -> node.sql()
                                .queryForObject(
                                        "select count(*) from " + table
                                                + " t where t::text like ? and coalesce(to_jsonb(t) ->> 'ledger_id', ?) = ?",
                                        Integer.class,
                                        "%" + PERSONAL + "%",
                                        ledger.value(),
                                        ledger.value())
                        > 0)
                .toList();
    }

    @Test
    void aRefusedChangeLabelsNothingAndAClosedAccountCanStillBeErased() {
        api.patch("/accounts/amara", "{'maxBalance':'0.001','labels':{'email':null}}")
                .refused("too_many_decimals");
        assertThat(api.patch("/accounts/amara", "{'status':'closed'}").text("labels/email"))
                .isEqualTo(PERSONAL);

        assertThat(api.patch("/accounts/amara", "{'labels':null}")
                        .is(200)
                        .json()
                        .has("labels"))
                .isFalse();
        String head = api.get("").text("hash");
        api.patch("/accounts/amara", "{'labels':{'email':null}}").is(200);
        assertThat(api.get("").text("hash")).isEqualTo(head);
        api.assertVerified();
    }

    @Test
    void mistakesAreNamedAndTheLimitHoldsForTheMergedWhole() {
        String transfer = "/transfers/" + api.transfer("amara", "shop", "1").id();
        api.patch(transfer, "{'labels':{'a':'" + "x".repeat(5000) + "'}}").is(200);

        assertThat(api.patch(transfer, "{'labels':{'b':'" + "x".repeat(5000) + "'}}")
                        .is(413, "too_large")
                        .text("errors/0/field"))
                .isEqualTo("labels");
        api.patch(transfer, "{'labels':{'a':7}}").invalid("labels.a");
        api.patch(transfer, "{'labels':{'':'v'}}").invalid("labels");
        api.patch(transfer, "{'description':'new'}").invalid("description");
        api.patch("/transfers/" + RecordIds.TRANSFER.format(ledger, 99), "{'labels':{}}")
                .is(404, "not_found");
        api.get("/holds?label.a=b").invalid("label.a");
    }

    @Test
    void largeLabelsMakeShortPagesThatMissNothing() {
        String item = "','from':'amara','to':'shop','amount':'1','labels':{'a':'" + "x".repeat(8000) + "'}}";
        api.post(
                        "/transfer-batches",
                        IntStream.range(0, 250)
                                .mapToObj(i -> "{'idempotencyKey':'k" + i + item)
                                .collect(Collectors.joining(",", "{'transfers':[", "]}")))
                .is(200);

        assertThat(api.get("/transfers?limit=1000").each("data", "id")).hasSizeLessThan(250);
        assertThat(api.all("/transfers?limit=1000"))
                .hasSize(250)
                .doesNotHaveDuplicates()
                .allMatch(found -> found.has("labels"));
    }
}
