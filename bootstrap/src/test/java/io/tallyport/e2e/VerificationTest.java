package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erdtman.jcs.JsonCanonicalizer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class VerificationTest extends OnBothAdapters {
    /** Events 1 to 3 open two accounts with a deposit; 4 and 5 are transfers, and 6 is a hold. */
    @BeforeEach
    void writeHistory() {
        api.open("alice", "100");
        api.open("bob", "0");
        api.move("/transfers", "{'from':'alice','to':'bob','amount':'10','description':'Rent'}")
                .is(201);
        api.transfer("alice", "bob", "20").is(201);
        api.move("/holds", Api.leg("alice", "bob", "5")).is(201);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            update entries set amount = amount * 2 where sequence = 4               | hash_mismatch 4
            update entries set amount = -9.00 where sequence = 4 and line = 0       | bad_entry 4
            update entries set version = 9 where sequence = 5 and line = 0          | bad_entry 5 alice
            update entries set effective_at = '2020-01-01' where sequence = 5       | bad_entry 5
            update transfers set description = 'Gift' where sequence = 4            | hash_mismatch 4
            update events set actor = 'mallory' where sequence = 3                  | hash_mismatch 3
            update accounts set balance = balance + 1 where id = 'bob'              | balance_mismatch bob
            update accounts set held = 0 where id = 'alice'                         | held_mismatch alice
            update accounts set status = 'odd' where id = 'alice'                   | unreadable
            delete from transfers where sequence = 4                                | missing_event 4
            delete from entries where sequence = 5 and line = 1                     | hash_mismatch 5
            delete from events where sequence = 6                                   | missing_event 6
            delete from accounts where id = 'bob'                                   | bad_entry
            """)
    void aChangeByASuperuserIsFoundAndTheFirstBadRecordNamed(String tampering, String finding) {
        api.assertVerified();
        node.sql()
                .execute(
                        "begin; set local citus.propagate_set_commands = 'local'; set local session_replication_role = replica; "
                                + tampering + " and ledger_id = '" + ledger + "'; commit");
        Api.Answer verification = api.get("/verification").is(200);
        assertThat(verification.text("ok")).isEqualTo("false");
        assertThat(Stream.of("kind", "sequence", "account")
                        .map(field -> verification.text("problems/0/" + field))
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(finding);
    }

    /** Uses nothing of Tallyport's: only docs/reference/events.md, the feed, and another implementation of RFC 8785. */
    @Test
    void anyoneCanCheckTheChainFromTheFeedAlone() throws Exception {
        api.move(
                        "/transfers",
                        "{'from':'alice','to':'bob','amount':'1','description':'é \\\\ \\u0001 \\u2028 😀','metadata':{'😀':'1','\\uff5e':'2','a':''}}")
                .is(201);
        api.move("/transfers/" + api.transfer("alice", "bob", "2").id() + "/reversals", "{}")
                .is(201);
        api.transfer("bob", "alice", "999").is(422);
        api.post("/items", "{'sku':'pen','name':'Pen','price':'1','seller':'bob'}")
                .is(201);
        api.move("/items/pen/restocks", "{'quantity':2}").is(201);
        api.move(
                        "/orders",
                        "{'buyer':'alice','partial':true,'lines':[{'sku':'pen','quantity':1},{'sku':'ink','quantity':1}]}")
                .is(201);
        api.post("/period-closings", "{'through':'2020-01-01T00:00:00Z'}").is(201);

        String hash = "0".repeat(64);
        for (JsonNode event : api.all("/events?limit=4")) {
            String claimed = ((ObjectNode) event).remove("hash").asString();
            hash = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest((hash + new JsonCanonicalizer(event.toString()).getEncodedString())
                                    .getBytes(UTF_8)));
            assertThat(claimed).as(event.toString()).isEqualTo(hash);
        }
        assertThat(api.get("/verification").body())
                .isEqualTo("{\"ok\":true,\"sequence\":15,\"hash\":\"" + hash + "\",\"problems\":[]}");
    }
}
