package io.tallyport.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import io.tallyport.support.Routes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplatesTest extends OnBothAdapters {
    private static final String SALE =
            "{'id':'sale','transfer':{'from':'{buyer}','amount':'{amount}','description':'Order {order} {{order}}','metadata':{'order':'{order}'},'split':[{'to':'fees','percent':2.9,'plus':'0.30'},{'to':'sellers:{shop}','weight':1}]}}";
    private static final String PARAMS = "'params':{'buyer':'ana','amount':'10','order':'7','shop':'pots'}";
    private static final String POST = "{'template':'sale'," + PARAMS + "}";

    @BeforeEach
    void defineASale() {
        api.open("ana", "1000");
        api.open("fees", "0");
        api.open("sellers:pots", "0");
        assertThat(api.post("/templates", SALE).is(201).json().get("params")).hasSize(4);
    }

    @Test
    void aReplayGivesTheFirstAnswerAfterTheTemplateHasChanged() {
        Api.Answer first = api.move("/transfers", POST, "k").is(201);
        assertThat(first.each("legs", "amount")).containsExactly("0.59", "9.41");
        assertThat(List.of(first.text("description"), first.text("template/id"), first.text("template/version")))
                .containsExactly("Order 7 {order}", "sale", "1");
        api.post(
                        "/templates",
                        "{'id':'sale','transfer':"
                                + api.get("/templates/sale").json().get("transfer") + "}")
                .is(200);

        assertThat(api.post("/templates", "{'id':'sale','transfer':{'from':'ana','to':'fees','amount':'{other}'}}")
                        .is(201)
                        .text("version"))
                .isEqualTo("2");

        assertThat(api.move("/transfers", POST, "k").body()).isEqualTo(first.body());
        assertThat(api.get("/transfers/" + first.id()).body()).isEqualTo(first.body());
        api.move("/transfers", POST).invalid("params.other");
        assertThat(api.move("/transfers", "{'template':'sale','params':{'other':'1'}}")
                        .text("template/version"))
                .isEqualTo("2");
        assertThat(api.all("/templates/sale/versions?limit=1"))
                .map(version -> version.get("version").asInt())
                .containsExactly(2, 1);
        assertThat(api.get("/templates").each("data", "version")).containsExactly("2");
        api.assertVerified();
    }

    @Test
    void aParameterIsTextAndAddsNoStructure() {
        String odd = "7\\\",\\\"amount\\\":\\\"999 {buyer} $1";

        assertThat(api.move("/transfers", POST.replace("'7'", "'" + odd + "'"))
                        .is(201)
                        .text("metadata/order"))
                .isEqualTo("7\",\"amount\":\"999 {buyer} $1");
        api.move("/transfers", POST.replace("pots", "pots x")).invalid("params.shop");
        api.move("/transfers", POST.replace("'10'", "'-10'")).invalid("params.amount");
        api.move("/transfers", POST.replace("'10'", "{'a':'b'}")).invalid("params.amount");
        api.move("/transfers", POST.replace("'ana'", "'fees'")).invalid("transfer.to");
        api.move("/transfers", POST.replace("'order':'7',", "")).invalid("params.order");
        assertThat(api.move("/transfers", POST.replace("'order'", "'oder':'','order'"))
                        .invalid("params.oder")
                        .text("detail"))
                .contains("amount, buyer, order, shop");
        api.move("/transfers", POST.replace("sale", "sail")).invalid("template");
        api.move("/transfers", "{'amount':'1'," + POST.substring(1)).invalid("template");
        api.move("/transfers", "{" + PARAMS + "}").invalid("template");
        assertThat(api.balance("ana")).isEqualTo("990.00");
    }

    @Test
    void inABatchEachIsAnsweredByItselfAndARefusalIsFoundByAccount() {
        String batch = Stream.of("10", "x", "5000")
                .map(amount -> "{'idempotencyKey':'k" + amount + "','labels':{'a':'b'},"
                        + POST.replace("'10'", "'" + amount + "'").substring(1))
                .collect(Collectors.joining(",", "{'transfers':[", "]}"));

        assertThat(api.post("/transfer-batches", batch).is(200).each("results", "status"))
                .containsExactly("201", "400", "422");
        assertThat(api.get("/attempts?account=sellers:pots").each("data", "outcome"))
                .containsExactly("refused", "posted");
        assertThat(api.get("/transfers?label.a=b").each("data", "template/id")).containsExactly("sale");
    }

    @Test
    void newVersionsAmongRacingTransfersBreakNone() {
        IntStream.range(0, 8).forEach(i -> api.open("till" + i, "0"));
        IntFunction<Api.Answer> define =
                i -> api.post("/templates", "{'id':'tip','transfer':{'from':'ana','to':'till" + i + "','amount':'1'}}");
        define.apply(0).is(201);

        assertThat(Race.outcomes(
                        64,
                        i -> i % 8 == 0 && i > 0 ? define.apply(i / 8) : api.move("/transfers", "{'template':'tip'}")))
                .isEqualTo(Map.of("201", 64L));
        Map<Integer, String> paid = api.all("/templates/tip/versions?limit=99").stream()
                .collect(Collectors.toMap(
                        version -> version.get("version").asInt(),
                        version -> version.at("/transfer/to").asString()));
        assertThat(api.all("/transfers?account=ana&limit=57").subList(0, 57))
                .allMatch(posted -> posted.at("/legs/0/to")
                        .asString()
                        .equals(paid.get(posted.at("/template/version").asInt())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'from':'{a}','to':'{a}','amount':'1'                          | transfer.to
            'from':'bad id {a}','to':'b','amount':'1'                     | transfer.from
            'from':'a','to':'b','amount':'${x}'                           | transfer.amount
            'from':'a','to':'b'                                           | transfer.amount
            'from':'a','to':'b','amout':'1'                               | transfer.amout
            'from':'a','to':'b','sweep':'{x}'                             | transfer.sweep
            'from':'a','amount':'1','split':[{'to':'b','percent':'101'}]  | transfer.split[0].percent
            'legs':[{'from':'a','amount':'1'}]                            | transfer.legs[0].to
            'legs':'{legs}'                                               | transfer.legs
            'legs':[null]                                                 | transfer
            'from':'a','to':'b','amount':1e999999                         | transfer
            'from':'a','to':'b','amount':'1','metadata':{'{k}':'v'}       | transfer.metadata
            'from':'a','to':'b','amount':'1','labels':{'email':'{e}'}     | transfer.labels
            'template':'sale'                                             | transfer.template
            """)
    void aBodyIsCheckedAsFarAsItCanBe(String fields, String field) {
        api.post("/templates", "{'id':'t','transfer':{" + fields + "}}").invalid(field);
    }

    @Test
    void whatIsTooLargeIsRefusedWhenStoredOrFilled() {
        IntFunction<String> legs = count -> "{'id':'t','transfer':{'description':'" + "{x}".repeat(600) + "','legs':["
                + String.join(",", Collections.nCopies(count, Api.leg("ana", "fees", "1"))) + "]}}";
        api.post("/templates", legs.apply(101)).is(413, "too_large");
        api.post("/templates", legs.apply(1000)).is(413, "too_large");
        api.post("/templates", legs.apply(100)).is(201);

        api.move("/transfers", "{'template':'t','params':{'x':'" + "y".repeat(8000) + "'}}")
                .is(413, "too_large");
        api.move("/transfers", "{'template':'t','params':{'x':'y'}}").is(201);
    }

    @Test
    void aKeyForTemplatesCanPostThoseAndWriteNothingElse() {
        api.post("/templates", "{'id':'other','transfer':" + Api.leg("ana", "fees", "1") + "}")
                .is(201);
        String secret = node.api()
                .post("/v1/keys", "{'name':'till','role':'write','templates':['sale']}")
                .is(201)
                .text("key");
        Api till = api.withKey(secret);

        till.move("/transfers", POST).is(201);
        till.post("/transfer-batches", "{'transfers':[{'idempotencyKey':'k'," + POST.substring(1) + "]}")
                .is(200);
        till.get("/accounts/ana").is(200);
        till.move("/transfers", "{'template':'other'}").is(403, "forbidden");
        till.move("/transfers", Api.leg("ana", "fees", "1")).is(403, "forbidden");
        till.post(
                        "/transfer-batches",
                        "{'transfers':[{'idempotencyKey':'a'," + POST.substring(1)
                                + ",{'idempotencyKey':'b','template':'other'}]}")
                .is(403, "forbidden");
        Routes.of(node.api()).stream()
                .filter(route -> !route.method().equals("GET") && !route.path().endsWith("/transfer-batches"))
                .forEach(route -> node.api()
                        .withKey(secret)
                        .send(
                                route.method(),
                                route.at(ledger.value(), "x"),
                                "{}".getBytes(UTF_8),
                                "Idempotency-Key",
                                "k")
                        .is(403, "forbidden"));
        assertThat(api.balance("ana")).isEqualTo("980.00");

        node.api()
                .post("/v1/keys", "{'name':'k','role':'write','templates':[]}")
                .invalid("templates");
        node.api()
                .post("/v1/keys", "{'name':'k','role':'admin','templates':['sale']}")
                .invalid("templates");
    }
}
