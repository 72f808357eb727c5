package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.RawHttp;
import io.tallyport.support.Routes;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A query that is not understood is never answered as if it were another. */
class ParametersTest extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("a", "100");
        api.open("b", "0");
    }

    @Test
    void aMistypedParameterIsRefusedWithTheOnesThatThereAre() {
        assertThat(api.get("/accounts/a/balance?asOf=2020-01-01T00:00:00Z")
                        .invalid("asOf")
                        .text("detail"))
                .endsWith("are: at, by.");
        assertThat(api.get("/transfers?acount=a").invalid("acount").text("detail"))
                .contains("account, amount, cursor", "metadata.KEY");
        api.get("/accounts/a?limit=1").invalid("limit");
        api.get("/holds?metadata.order=7").invalid("metadata.order");
        api.get("/transfers?metadata=7").invalid("metadata");
        api.get("/transfers?account=a&_=1&_cacheBuster=2").is(200);
    }

    @Test
    void everyRouteRefusesAnUnknownParameterAndKnowsItsDocumentedOnes() {
        for (Routes.Route route : Routes.of(node.api())) {
            String detail = node.api()
                    .send(route.method(), route.at(ledger.value(), "x") + "?nonsense=1", new byte[0])
                    .invalid("nonsense")
                    .text("detail");
            route.operation()
                    .path("parameters")
                    .valueStream()
                    .filter(parameter -> parameter.get("in").asString().equals("query"))
                    .forEach(parameter -> assertThat(detail)
                            .as("%s", route)
                            .contains(parameter.get("name").asString()));
        }
    }

    @Test
    void aParameterGivenTwiceIsRefused() {
        api.get("/transfers?account=a&account=b").invalid("account");
        api.get("/accounts?prefix=a&prefix=b").invalid("prefix");
        api.get("/transfers?metadata.order=1&metadata%5Border%5D=2").invalid("metadata.order");
        api.post("/imports/transfers?dryRun=false&dryRun=true", "from,to,amount\na,b,1")
                .invalid("dryRun");
    }

    @Test
    void askingForADryRunNeverMovesMoney() {
        api.move("/transfers?dryRun=true", Api.leg("a", "b", "1")).is(200);
        for (String unclear : List.of("dryRun", "dryRun=", "dryRun=1", "dryRun=yes")) {
            api.move("/accounts/a/withdrawals?" + unclear, "{'amount':'1'}").invalid("dryRun");
            api.post(
                            "/transfer-batches?" + unclear,
                            "{'transfers':[{'idempotencyKey':'k','from':'a','to':'b','amount':'1'}]}")
                    .invalid("dryRun");
        }
        api.move("/transfers?dry_run=true", Api.leg("a", "b", "1")).invalid("dry_run");
        assertThat(api.balance("a")).isEqualTo("100.00");
        api.move("/transfers?_=1", Api.leg("a", "b", "1")).is(201);
    }

    @Test
    void aMetadataFilterMayBeWrittenWithBrackets() {
        String id = api.move("/transfers", "{'from':'a','to':'b','amount':'1','metadata':{'order':'7'}}")
                .id();
        for (String filter : List.of("metadata.order", "metadata[order]", "metadata%5Border%5D", "metadata=order")) {
            assertThat(RawHttp.send(api, "GET", "/transfers?" + filter + "=7", "")
                            .each("data", "id"))
                    .as(filter)
                    .containsExactly(id);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2016-12-31T23:59:60Z, 2016-12-31T23:59:59.999999Z",
        "2017-01-01T00:59:60.5+01:00, 2016-12-31T23:59:59.999999Z",
        "2020-01-01T00:00:00.1234567891Z, 2020-01-01T00:00:00.123456Z",
        "2020-01-01t00:00:00z, 2020-01-01T00:00:00Z"
    })
    void everyRfc3339TimeIsRead(String written, String meant) {
        assertThat(api.move("/transfers", "{'from':'a','to':'b','amount':'1','effectiveAt':'" + written + "'}")
                        .is(201)
                        .text("effectiveAt"))
                .isEqualTo(meant);
        assertThat(api.get("/accounts/b/balance?at=" + written).text("balance")).isEqualTo("1.00");
    }
}
