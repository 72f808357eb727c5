package io.tallyport.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Jar;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What version 1.1 misread and mismatched stays as it is. It is not stored again, and the report says what to check. */
@Tag("release")
class ReleasedBankIT {
    private static final String BANK = "/accounts/bank";

    /** Each is read otherwise today: another day, another sign, a text, or a fee of its own. */
    private static final List<List<String>> FILES = List.of(
            List.of("", ":20:1\n:60F:C260530USD0,\n:61:260602D100,NTRFA\n:62F:D260531USD100,\n"),
            List.of(
                    "?zone=America/Los_Angeles",
                    "<OFX><STMTRS><STMTTRN><DTPOSTED>20260701020000[0:GMT]<TRNAMT>-7<FITID>F</STMTTRN></STMTRS></OFX>"),
            List.of("", "Date,Amount,Kind\n2026-08-01,5,outflow\n2026-08-01,5,inflow\n"),
            List.of("", "Date,Partner Name,Amount\n2026-09-01,Ana,-5\n2026-09-01,Bo,-5\n"),
            List.of(
                    "",
                    "balance_transaction_id,created,gross,fee,net\ntxn_1,2026-10-01,100,3,97\ntxn_2,2026-10-01,-97,0,-97\n"));

    @Test
    void itsLinesAreStillKnownAndItsDoubtfulMatchesAreNamed() throws IOException {
        Login login = Postgres.fresh();
        Map<Adapter, String> before = new EnumMap<>(Adapter.class);
        try (Jar released = Release.V1_1.jar().on(login).start()) {
            for (Adapter adapter : Adapter.values()) {
                released.api()
                        .post("/v1/ledgers", "{'id':'" + name(adapter) + "'}")
                        .is(201);
                Api api = released.api().under("/v1/ledgers/" + name(adapter));
                mismatch(api);
                FILES.forEach(file -> upload(api, file.get(0), file.get(1)));
                before.put(adapter, state(api));
            }
        }
        for (Adapter adapter : Adapter.values()) {
            try (Node node = Node.start(adapter, login)) {
                check(node.api().under("/v1/ledgers/" + name(adapter)), before.get(adapter));
            }
        }
    }

    private static String name(Adapter adapter) {
        return adapter.name().toLowerCase(Locale.ROOT);
    }

    private static void mismatch(Api api) {
        Stream.of("bank", "other")
                .forEach(id -> api.post("/accounts", "{'id':'" + id + "','asset':'USD','unlimitedOverdraft':true}")
                        .is(201));
        entry(api, "2025-01-05", 1000, "opening");
        entry(api, "2025-01-06", 20, "12");
        entry(api, "2026-02-01", 400, "LEASE-77");
        entry(api, "2026-03-02", 50, "INV-1001");
        entry(api, "2026-03-09", 50, "INV-1002");
        api.move(
                        "/transfers/" + entry(api, "2026-03-12", 60, "CHQ-9") + "/reversals",
                        "{'effectiveAt':'2026-03-12T13:00:00Z'}")
                .is(201);
        entry(api, "2026-04-05", 30, "CUST-9");
        entry(api, "2026-04-20", 70, "INV-1003");
        entry(api, "2026-04-20", 80, "x");
        assertThat(upload(api, "", """
                Date,Text,Amount,Balance
                2026-03-01,Rent LEASE-77,400,1820
                2026-03-02,INV-1001,50,
                2026-03-09,INV-1001,50,
                2026-03-09,CUST-9,30,
                2026-03-14,Gym,60,
                2026-03-15,Miller 12 High Street,20,
                2026-04-09,CUST-9,30,
                2026-04-21,Somebody,80,
                2026-05-10,INV-1003,70,
                """).text("matched")).isEqualTo("8");
    }

    private static void check(Api api, String before) {
        List<String> warnings = api.get(BANK + "/reconciliation")
                .is(200)
                .json()
                .get("warnings")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
        assertThat(warnings)
                .map(warning -> warning.replaceFirst(".*: (.*?)\\. Undo.*", "$1"))
                .containsExactlyInAnyOrder(
                        "its entry is inside the bank's opening balance",
                        "its entry is inside the bank's opening balance",
                        "its line names another transfer",
                        "its entry was reversed in full",
                        "a line with the same reference is nearer to its entry");
        FILES.forEach(file -> assertThat(upload(api, file.get(0), file.get(1)).text("added"))
                .as(file.get(1))
                .isEqualTo("0"));
        assertThat(state(api)).isEqualTo(before);
        api.assertVerified();

        api.delete(BANK + "/matches/" + warnings.get(0).replaceFirst(".*(bm_\\w+).*", "$1"))
                .is(204);
        assertThat(api.get(BANK + "/reconciliation").json().get("warnings")).hasSize(4);
    }

    private static String state(Api api) {
        return api.get(BANK + "/bank-lines").json() + " "
                + api.get(BANK + "/matches").json();
    }

    private static String entry(Api api, String day, int amount, String reference) {
        return api.move(
                        "/transfers",
                        "{'from':'bank','to':'other','amount':'%d','effectiveAt':'%sT12:00:00Z','metadata':{'reference':'%s'}}"
                                .formatted(amount, day, reference))
                .id();
    }

    private static Api.Answer upload(Api api, String options, String file) {
        return api.send("POST", BANK + "/bank-statements" + options, file.getBytes(UTF_8))
                .is(201);
    }
}
