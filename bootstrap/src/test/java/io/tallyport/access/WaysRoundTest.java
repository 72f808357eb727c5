package io.tallyport.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Routes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Every route that writes, with each way to move 60 dollars through it. They are sent by a key that may move 50 alone, and by one
 * that may not take from the payer.
 */
class WaysRoundTest extends OnBothAdapters {
    /** What becomes of it without approval. */
    private enum Fate {
        WAITS,
        CANNOT_WAIT,
        FORBIDDEN
    }

    private record Way(String operation, Fate fate, String path, String body) {}

    /** They move and reserve nothing, now or later. {@link ApprovalsTest} has the approvals, and {@link PoliciesTest} keys and policies. */
    private static final Set<String> HARMLESS = Set.of(
            "createLedger",
            "moveClock",
            "createKey",
            "revokeKey",
            "signOut",
            "createPolicy",
            "replacePolicy",
            "deletePolicy",
            "approveRequest",
            "rejectRequest",
            "openAccount",
            "updateAccount",
            "defineAsset",
            "defineChartLine",
            "removeChartLine",
            "updateTransfer",
            "releaseHold",
            "createItem",
            "updateItem",
            "closePeriod",
            "reopenPeriod",
            "createWebhook",
            "updateWebhook",
            "deleteWebhook",
            "uploadBankStatement",
            "removeBankUpload",
            "createMatch",
            "deleteMatch");

    private static final String SIXTY = Api.leg("$", "shop", "60");
    private static final List<Way> WAYS = List.of(
            waits("createTransfer", "/transfers", SIXTY),
            waits(
                    "createTransfer",
                    "/transfers",
                    SIXTY.replace(
                            "}",
                            ",'labels':{'a':'b'},'metadata':{'c':'d'},'description':'e','yearEnd':true,'effectiveAt':'2020-01-01T00:00:00Z','conditions':[{'account':'$','minAvailable':'1'}]}")),
            waits("createTransfer", "/transfers", "{'from':'$','to':'shop','sweep':true}"),
            waits(
                    "createTransfer",
                    "/transfers",
                    "{'amount':'60','to':'shop','sources':[{'from':'own','max':'20'},{'from':'$'}]}"),
            waits(
                    "createTransfer",
                    "/transfers",
                    "{'from':'$','amount':'60','split':[{'to':'shop','weight':1},{'to':'own','weight':2}]}"),
            waits(
                    "createTransfer",
                    "/transfers",
                    "{'from':'$','amount':'60','split':[{'to':'own','percent':'2.9','plus':'0.3','max':'9','rounding':'down'},{'to':'shop','weight':1}]}"),
            waits(
                    "createTransfer",
                    "/transfers",
                    "{'legs':[" + String.join(",", Collections.nCopies(240, Api.leg("$", "shop", "0.25"))) + "]}"),
            waits("createTransfer", "/transfers", "{'template':'fixed','params':{'payer':'$'}}"),
            waits("deposit", "/accounts/$/deposits", "{'amount':'60'}"),
            waits("withdraw", "/accounts/$/withdrawals", "{'amount':'60'}"),
            waits("reverseTransfer", "/transfers/TRANSFER/reversals", "{}"),
            waits("reverseTransfer", "/transfers/TRANSFER/reversals", "{'legs':[{'index':0,'amount':'60'}]}"),
            waits("reverseTransfer", "/transfers/TRANSFER/reversals", "{'amount':'60','proRata':true}"),
            waits("createHold", "/holds", SIXTY.replace("}", ",'expiresAt':'2999-01-01T00:00:00Z','description':'d'}")),
            waits("captureHold", "/holds/HOLD60/captures", "{}"),
            waits(
                    "captureHold",
                    "/holds/HOLD60/captures",
                    "{'split':[{'to':'own','amount':'30'},{'to':'shop','weight':1}]}"),
            waits("adjustHold", "/holds/HOLD40/adjustments", "{'amount':'60'}"),
            waits(
                    "createOrder",
                    "/orders",
                    "{'buyer':'$','lines':[{'sku':'pen','quantity':2},{'sku':'pen','quantity':1}]}"),
            waits("restockItem", "/items/pen/restocks", "{'quantity':1}"),
            waits("retryScheduleRun", "/schedules/MISSED/runs/0/retries", ""),
            new Way(
                    "createTransferBatch",
                    Fate.CANNOT_WAIT,
                    "/transfer-batches",
                    "{'transfers':[" + SIXTY.replace("{", "{'idempotencyKey':'$',") + "]}"),
            new Way(
                    "createHoldBatch",
                    Fate.CANNOT_WAIT,
                    "/hold-batches",
                    "{'items':[{'idempotencyKey':'$','place':" + SIXTY + "}]}"),
            new Way(
                    "createHoldBatch",
                    Fate.CANNOT_WAIT,
                    "/hold-batches",
                    "{'items':[{'idempotencyKey':'$','capture':{'hold':'HOLD60'}}]}"),
            new Way("postBankLine", Fate.CANNOT_WAIT, "/accounts/shop/bank-lines/LINE/postings", "{'account':'$'}"),
            new Way("importTransfers", Fate.FORBIDDEN, "/imports/transfers", "from,to,amount\n$,shop,60\n"),
            new Way("importAccounts", Fate.FORBIDDEN, "/imports/accounts", "id,asset\nnew,USD\n"),
            new Way("retryImport", Fate.FORBIDDEN, "/imports/IMPORT/retries", ""),
            new Way(
                    "createSchedule",
                    Fate.FORBIDDEN,
                    "/schedules",
                    "{'id':'new','startAt':'2020-01-01T00:00:00Z','transfer':" + SIXTY + "}"),
            new Way("updateSchedule", Fate.FORBIDDEN, "PATCH /schedules/later", "{'transfer':" + SIXTY + "}"),
            new Way("defineTemplate", Fate.FORBIDDEN, "/templates", "{'id':'fixed','transfer':" + SIXTY + "}"));

    private static Way waits(String operation, String path, String body) {
        return new Way(operation, Fate.WAITS, path, body);
    }

    @Test
    void everyRouteThatWritesIsInATable() {
        assertThat(Routes.of(node.api()))
                .filteredOn(route -> !route.method().equals("GET"))
                .map(route -> route.operation().get("operationId").asString())
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                HARMLESS.stream(),
                                WAYS.stream().map(Way::operation).distinct())
                        .toList());
    }

    @Test
    void noneMovesMoneyWithoutApprovalOrFromAnotherPayer() {
        api.open("own", "1000");
        api.post("/accounts", "{'id':'shop','asset':'USD','unlimitedOverdraft':true}")
                .is(201);
        api.post("/items", "{'sku':'pen','name':'Pen','price':'20','seller':'shop'}")
                .is(201);
        api.move("/items/pen/restocks", "{'quantity':9}").is(201);
        api.post("/templates", "{'id':'fixed','transfer':" + Api.leg("{payer}", "shop", "60") + "}")
                .is(201);
        api.post(
                        "/schedules",
                        "{'id':'later','startAt':'2999-01-01T00:00:00Z','transfer':" + Api.leg("own", "shop", "1")
                                + "}")
                .is(201);
        Api limited = api.underPolicy("write", "'approvalAbove':{'USD':'50'}");
        Api stranger = api.underPolicy("write", "'payers':['own','shop']");
        for (Way way : WAYS) {
            String payer = "payer" + WAYS.indexOf(way);
            api.open(payer, "100");
            Way filled = prepare(way, payer);
            String before = api.get("/accounts").body();

            assertThat(outcome(send(stranger, filled, payer))).as("%s", way).isEqualTo("403 forbidden");
            Api.Answer answer = send(limited, filled, payer);

            assertThat(outcome(answer))
                    .as("%s", way)
                    .isEqualTo(List.of("202", "422 approval_required", "403 forbidden")
                            .get(way.fate().ordinal()));
            assertThat(api.get("/accounts").body()).as("%s", way).isEqualTo(before);
            if (way.fate() == Fate.WAITS) {
                JsonNode result = api.post("/approvals/" + answer.text("id") + "/approval", "")
                        .is(200)
                        .json()
                        .get("result");
                assertThat(result.get("status").asInt())
                        .as("%s: %s", way, result)
                        .isEqualTo(201);
                assertThat(result.valueStream().toList().get(1).get("id"))
                        .isEqualTo(send(limited, filled, payer).is(201).json().get("id"));
                assertThat(api.get("/accounts").body()).as("%s", way).isNotEqualTo(before);
            }
        }
        api.assertVerified();
    }

    /** Makes the record that the way names in capitals. */
    private Way prepare(Way way, String payer) {
        Map<String, Supplier<String>> records = Map.of(
                "TRANSFER", () -> api.transfer("shop", payer, "60").id(),
                "HOLD60", () -> api.move("/holds", Api.leg(payer, "shop", "60")).id(),
                "HOLD40", () -> api.move("/holds", Api.leg(payer, "shop", "40")).id(),
                "IMPORT",
                        () -> api.importFile("transfers", "from,to,amount\nnobody,shop,60\n".getBytes(UTF_8))
                                .text("id"),
                "LINE",
                        () -> {
                            api.post(
                                            "/accounts/shop/bank-statements",
                                            "date,amount,description\n2021-03-01,-60.00,Cash\n")
                                    .is(201);
                            return api.get("/accounts/shop/bank-lines").text("data/0/id");
                        },
                "MISSED",
                        () -> {
                            api.post(
                                            "/schedules",
                                            "{'id':'missed','startAt':'2020-01-01T00:00:00Z','catchUp':'none','transfer':"
                                                    + Api.leg(payer, "shop", "60") + "}")
                                    .is(201);
                            node.bean(ScheduleService.class).runDue(ledger);
                            return "missed";
                        });
        String[] parts = Pattern.compile(String.join("|", records.keySet()))
                .matcher((way.path() + "|" + way.body()).replace("$", payer))
                .replaceAll(name -> records.get(name.group()).get())
                .split("\\|", -1);
        return new Way(way.operation(), way.fate(), parts[0], parts[1]);
    }

    private static Api.Answer send(Api client, Way way, String key) {
        return way.path().startsWith("PATCH ")
                ? client.patch(way.path().substring(6), way.body())
                : client.move(way.path(), way.body(), key);
    }

    /** Of a batch, that of its one item. */
    private static String outcome(Api.Answer answer) {
        return answer.status() == 200
                ? answer.text("results/0/status") + " " + answer.text("results/0/problem/code")
                : answer.outcome();
    }

    @Test
    void whatIsWithinThePolicyIsDoneAtOnce() {
        api.open("own", "1000");
        api.open("shop", "0");
        api.open("other", "731");
        api.post("/items", "{'sku':'pen','name':'Pen','price':'20','seller':'shop'}")
                .is(201);
        api.move("/items/pen/restocks", "{'quantity':9}").is(201);
        Api clerk = api.underPolicy("write", "'approvalAbove':{'USD':'50'},'payers':['own','shop']");

        clerk.transfer("own", "shop", "50").is(201);
        String order = clerk.move("/orders", "{'buyer':'own','lines':[{'sku':'pen','quantity':2}]}")
                .is(201)
                .text("transfer");
        clerk.move("/transfers/" + order + "/reversals", "{}").is(201);
        clerk.post("/templates", "{'id':'first','transfer':" + Api.leg("own", "shop", "1") + "}")
                .is(201);
        String hold = "/holds/"
                + api.move(
                                "/holds",
                                Api.leg("other", "shop", "600").replace("}", ",'expiresAt':'2999-01-01T00:00:00Z'}"))
                        .id();
        clerk.move(hold + "/adjustments", "{'expiresAt':'2999-02-01T00:00:00Z'}")
                .is(403, "forbidden");
        clerk.move(hold + "/adjustments", "{'amount':'500'}").is(201);
        clerk.move(hold + "/releases", "{}").is(201);
        clerk.transfer("shop", "own", "9999").refused("insufficient_funds");
        Stream.of(
                        Api.leg("other", "shop", "9999"),
                        "{'amount':'9999','to':'shop','sources':[{'from':'own'},{'from':'other'}]}")
                .forEach(body -> assertThat(clerk.move("/transfers", body)
                                .is(403, "forbidden")
                                .text("account"))
                        .isEqualTo("other"));
    }
}
