package io.tallyport.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import tools.jackson.databind.JsonNode;

/** Dollar accounts a, with 1,000, and b, and ways to send files. */
abstract class WithFiles extends OnBothAdapters {
    @BeforeEach
    void openAccounts() {
        api.open("a", "1000");
        api.open("b", "0");
    }

    Api.Answer preview(String options, String file) {
        return api.send("POST", "/imports/transfers?dryRun=true&" + options, file.getBytes(UTF_8));
    }

    Api.Answer send(String options, String file) {
        return api.send("POST", "/imports/transfers?" + options, file.getBytes(UTF_8));
    }

    Api.Answer post(String options, String file) {
        return api.importFile("transfers?" + options, file.getBytes(UTF_8));
    }

    Api.Answer retry(Api.Answer run) {
        return api.awaitImport(api.post("/imports/" + run.text("id") + "/retries", ""));
    }

    String download(Api.Answer run) {
        return api.get("/imports/" + run.text("id") + "/refused").is(200).body();
    }

    /** Posted, replayed and refused. */
    static String counts(Api.Answer run) {
        assertThat(run.text("status")).isEqualTo("done");
        return run.text("posted") + " " + run.text("replayed") + " " + run.text("refused");
    }

    /** The detail of a 400. */
    static String fault(Api.Answer answer) {
        return answer.is(400, "invalid_request").text("detail");
    }

    static String warnings(Api.Answer preview) {
        return preview.is(200).json().get("warnings").toString();
    }

    JsonNode lastTransfer() {
        return api.get("/transfers?limit=1").json().at("/data/0");
    }

    /** Each leg of the transfers after the first deposit, oldest transfer first. */
    List<String> legs() {
        List<JsonNode> transfers = api.all("/transfers?limit=1000");
        Collections.reverse(transfers);
        return transfers.stream()
                .skip(1)
                .map(transfer -> transfer.get("legs")
                        .valueStream()
                        .map(leg ->
                                leg.get("from").asString() + ">" + leg.get("to").asString() + " "
                                        + leg.get("amount").asString())
                        .collect(Collectors.joining(", ")))
                .toList();
    }
}
