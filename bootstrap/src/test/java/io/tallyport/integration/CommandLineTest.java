package io.tallyport.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import io.tallyport.bootstrap.cli.Cli;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import io.tallyport.support.Receiver;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class CommandLineTest extends OnBothAdapters {
    private record Ran(int exit, String out, String err) {
        Ran exits(int code) {
            assertThat(exit).as("%s%s", out, err).isEqualTo(code);
            return this;
        }

        JsonNode json() {
            return Api.JSON.readTree(out.lines().findFirst().orElseThrow());
        }
    }

    @TempDir
    private Path folder;

    private Ran run(Map<String, String> environment, String... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = new Cli(environment, Clock.systemUTC(), new PrintWriter(out, true), new PrintWriter(err, true), true)
                .run(words);
        return new Ran(exit, out.toString(), err.toString());
    }

    private Ran at(String url, String key, String line) {
        return run(Map.of("TALLYPORT_URL", url, "TALLYPORT_KEY", key), ("--ledger " + ledger + " " + line).split(" "));
    }

    private Ran run(String line) {
        return at(node.api().base(), Api.ADMIN_KEY, line);
    }

    private String done(String line) {
        return run(line).exits(0).out();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".csv"), text);
    }

    @Test
    void moneyMovesOnceAndEachOutcomeHasItsExitCode() {
        assertThat(done("accounts open ana USD --name Ana")).contains("ana is open, with 0.00 USD");
        done("accounts open ben USD");
        done("deposit ana 100");
        String id = run("pay ana ben 12.50 --key lunch --json")
                .exits(0)
                .json()
                .get("id")
                .asString();
        assertThat(done("pay ana ben 12.50 --key lunch"))
                .contains("Posted " + id, "ana   ben   12.50  USD", "ben has 12.50");
        assertThat(run("pay ana ben 12.50 --key lunch").err()).contains("nothing moved twice");
        assertThat(done("pay ana ben 1 --dry-run")).contains("Nothing has moved", "ben would have 13.50");
        done("refund " + id + " 2.50");
        done("withdraw ben 1");
        assertThat(done("accounts show ben")).containsPattern("BALANCE +9.00");
        assertThat(done("accounts list")).containsPattern("ana +Ana +90.00 +90.00 +USD +open");
        assertThat(done("accounts list --prefix b --json")).hasLineCount(1);

        assertThat(run("pay ben ana 9000").exits(1).err()).contains("9000.00 is required", "insufficient_funds");
        assertThat(run("pay ben ana 9000 --dry-run --json")
                        .exits(1)
                        .json()
                        .get("code")
                        .asString())
                .isEqualTo("insufficient_funds");
        assertThat(run("pay ana ben 13 --key lunch").exits(1).err()).contains("idempotency_key_reused");
        assertThat(at(node.api().base(), "wrong", "deposit ana 1").exits(1).err())
                .contains("unauthenticated");
        Stream.of(
                        "pay ana ben",
                        "pya",
                        "accounts",
                        "report cash",
                        "statement ana --to 31/3",
                        "import absent.csv",
                        "verify --url nowhere")
                .forEach(line -> assertThat(run(line).exits(2).err()).isNotBlank());
        assertThat(at("http://127.0.0.1:" + Postgres.freePort(), "k", "deposit ana 1")
                        .exits(3)
                        .err())
                .contains("cannot be reached")
                .doesNotContain("--key");
        assertThat(at(
                                node.api().base(),
                                requireNonNull(api.underPolicy("write", "'approvalAbove':{'USD':'5'}")
                                        .key()),
                                "pay ana ben 6")
                        .exits(0)
                        .out())
                .contains("Nothing has moved yet")
                .doesNotContain("Posted");
    }

    /** It passes each request on, and then answers as told. */
    private Receiver relay(IntSupplier status) throws IOException {
        AtomicReference<Receiver> self = new AtomicReference<>();
        self.set(new Receiver(0, exchange -> {
            List<Receiver.Delivery> all = self.get().received();
            Api.Answer real = node.api()
                    .move(
                            exchange.getRequestURI().getPath().substring("/in".length()),
                            all.get(all.size() - 1).body(),
                            exchange.getRequestHeaders().getFirst("Idempotency-Key"));
            int told = status.getAsInt();
            if (told > 0) {
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(told, 0);
                exchange.getResponseBody().write((told == 201 ? real.body() : "{}").getBytes(UTF_8));
            }
            exchange.close();
        }));
        return self.get();
    }

    @Test
    void aLostAnswerIsAskedForAgainUnderOneKeyWhichIsPrintedIfNoneComes() throws IOException {
        api.open("ana", "0");
        Iterator<Integer> answers = List.of(0, 503, 201, 0, 500).iterator();
        try (Receiver relay = relay(answers::next)) {
            assertThat(at(relay.url(), "k", "deposit ana 5").exits(0).out()).contains("ana has 5.00");
            String key =
                    at(relay.url(), "k", "deposit ana 7").exits(3).err().replaceFirst("(?s).*--key (\\S+).*", "$1");
            done("deposit ana 7 --key " + key);
        }
        assertThat(answers).isExhausted();
        assertThat(api.balance("ana")).isEqualTo("12.00");
    }

    @Test
    void theLocalAdminKeyIsUsedOnlyLocally() throws IOException {
        Files.writeString(folder.resolve("admin.key"), Api.ADMIN_KEY + "\n");
        Map<String, String> local = Map.of(
                "TALLYPORT_DATA_DIR",
                folder.toString(),
                "SERVER_PORT",
                String.valueOf(URI.create(node.api().base()).getPort()));

        run(local, "verify", "--ledger", ledger.value()).exits(0);
        assertThat(run(local, "verify", "--url", "http://127.0.0.2:" + Postgres.freePort())
                        .exits(2)
                        .err())
                .contains("Set TALLYPORT_KEY");
    }

    @Test
    void filesAreImportedWithAProgressBarAndReconciled() throws IOException {
        done("import --accounts " + file("id,asset\nana,USD\nbank,USD\n"));
        Path payments = file("from,to,Betrag,date\nworld:USD,bank,5,03/04/2026\nana,bank,9,03/04/2026\n");
        String options = " -o dateOrder=dmy -o column.amount=Betrag";
        assertThat(run("import " + payments + options + " --dry-run").exits(0).out())
                .containsPattern("WOULD POST +2")
                .contains("2026-04-03");
        assertThat(run("import " + payments + options).exits(1).err()).contains("#] 2 of 2 rows", "insufficient_funds");
        assertThat(run("import " + file("from,to,amount\na,b,x\na,b,y\n"))
                        .exits(1)
                        .err())
                .contains("Row 2", "Row 3");
        assertThat(api.balance("bank")).isEqualTo("5.00");

        Path statement = file("date,amount,description\n2026-04-03,-5.00,Out\n2026-04-20,-1.25,Fee\n");
        assertThat(done("reconcile bank " + statement + " --dry-run")).containsPattern("2026-04-20 +-1.25 +Fee");
        assertThat(done("reconcile bank " + statement))
                .containsPattern("ADDED +2")
                .containsPattern("UNMATCHED LINES +1");
    }

    @Test
    void theBooksAreTablesInWhichTextIsOnlyText() {
        api.open("fees", "0");
        api.post("/chart", "{'prefix':'fees','type':'income'}").is(201);
        api.move(
                        "/accounts/fees/deposits",
                        "{'amount':'3','description':'a\\nb\\u202ec','effectiveAt':'2026-03-31T23:00:00Z'}")
                .is(201);
        api.move("/accounts/fees/deposits", "{'amount':'4','effectiveAt':'2026-04-01T00:00:00Z'}")
                .is(201);

        assertThat(done("statement fees --to 2026-03-31")).contains("a b c").containsPattern("CLOSING +3.00");
        assertThat(done("report income --from 2026-04-01")).contains("net 4.00");
        assertThat(done("report balance-sheet --to 2026-03-31")).contains("assets 3.00");
        assertThat(done("report trial")).containsPattern("fees +7.00 +USD").contains("Total in USD: 0.00");
        assertThat(run("report trial --json").json())
                .isEqualTo(api.get("/trial-balance").json());
        assertThat(done("verify")).contains("The books are whole");
        node.sql()
                .update(
                        "update accounts set balance = balance + 1 where ledger_id = ? and id = 'fees'",
                        ledger.value());
        assertThat(run("verify").exits(1).out()).contains("fees");
        node.sql()
                .update(
                        "update accounts set balance = balance - 1 where ledger_id = ? and id = 'fees'",
                        ledger.value());
    }

    @Test
    void eventsAreFollowedAndForwardedSignedAndInOrder() throws Exception {
        api.open("ana", "5");
        assertThat(done("events")).hasLineCount(2).contains("account.opened", "transfer.posted");
        CompletableFuture<String> followed =
                CompletableFuture.supplyAsync(() -> done("events --follow --after 2 --count 1 --json"));
        api.open("ben", "0");
        assertThat(Api.JSON.readTree(followed.get()))
                .isEqualTo(api.get("/events?after=2").json().at("/data/0"));

        AtomicInteger calls = new AtomicInteger();
        try (Receiver hooks = new Receiver(0, Receiver.answering(() -> calls.incrementAndGet() == 1 ? 500 : 204))) {
            String secret = run("listen --after 1 --count 2 --forward-to " + hooks.url())
                    .exits(0)
                    .err()
                    .replaceFirst("(?s).*(whsec_\\S+).*", "$1");
            assertThat(hooks.received()).map(Receiver.Delivery::sequence).containsExactly(2L, 2L, 3L);
            for (Receiver.Delivery delivery : hooks.received()) {
                new Webhook(secret).verify(delivery.body(), delivery.headers());
            }
        }
    }

    @Test
    void aKeyIsMadeListedAndRevoked() {
        JsonNode key = run("keys create till --role write --expires 2999-01-01 --json")
                .exits(0)
                .json();
        String secret = key.get("key").asString();

        at(node.api().base(), secret, "accounts open ana USD").exits(0);
        assertThat(done("keys list"))
                .containsPattern("till +write +" + ledger + " +2999-01-02")
                .doesNotContain(secret);
        done("keys revoke " + key.get("id").asString());
        at(node.api().base(), secret, "accounts list").exits(1);
    }

    @Test
    void everyCommandHasHelpWithAnExampleAndIsCompleted() {
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(done("--help"))
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(commands)
                .hasSize(14)
                .allSatisfy(command ->
                        assertThat(done(command + " --help")).containsPattern("(?s)Examples?:.*tallyport " + command));
        assertThat(done("completion")).contains(commands).contains("--forward-to", "balance-sheet");
    }
}
