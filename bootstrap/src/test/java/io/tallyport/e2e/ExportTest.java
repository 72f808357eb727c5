package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Hledger;
import io.tallyport.support.OnBothAdapters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest extends OnBothAdapters {
    private static final List<String> DESCRIPTIONS = List.of(
            "=1+1",
            " @SUM(A1)",
            "-2",
            "a;=3",
            "say \"hi\", ok",
            "* (x) | y ; date:1",
            "line\n    alice  999 USD\r\n",
            "山田 😀",
            "\u2028");

    @BeforeEach
    void writeHistory() {
        api.open("alice", "100");
        api.open("shop:eu@x", "0");
        for (String description : DESCRIPTIONS) {
            api.send(
                            "POST",
                            "/transfers",
                            Api.JSON.writeValueAsBytes(Map.of(
                                    "from", "alice", "to", "shop:eu@x", "amount", "1.25", "description", description)),
                            "Idempotency-Key",
                            "k" + description.hashCode())
                    .is(201);
        }
    }

    @Test
    void csvKeepsTextAsText() throws IOException {
        String csv = api.get("/export?format=csv").is(200).body();
        assertThat(csv).startsWith("\uFEFFtransfer,").contains("\"a;=3\"");
        List<CSVRecord> rows = CSVParser.parse(
                        csv.substring(1),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
        assertThat(rows.subList(1, 4)).map(row -> row.get("description")).containsExactly("'=1+1", "' @SUM(A1)", "'-2");
        assertThat(rows.subList(4, rows.size()))
                .map(row -> row.get("description"))
                .isEqualTo(DESCRIPTIONS.subList(3, DESCRIPTIONS.size()));
        api.get("/export?format=xml").invalid("format");
    }

    @Test
    void hledgerReadsTheJournalAndAgreesWithEveryBalance(@TempDir Path folder) throws IOException {
        api.post("/assets", "{'code':'G2','scale':3}").is(201);
        api.post("/accounts", "{'id':'gold','asset':'G2'}").is(201);
        api.move("/accounts/gold/deposits", "{'amount':'1.000','effectiveAt':'2020-01-01T00:00:00Z'}")
                .is(201);
        api.post("/items", "{'sku':'pen','name':'Pen','price':'1','seller':'shop:eu@x'}")
                .is(201);
        api.move("/items/pen/restocks", "{'quantity':2}").is(201);
        api.move("/orders", "{'buyer':'alice','lines':[{'sku':'pen','quantity':1}]}")
                .is(201);
        Hledger.assertAgreesOnEveryBalance(api, "UTC", folder);
    }

    @Test
    void anExportTakesAZoneAndARange() {
        for (String day : List.of("2025-12-30", "2025-12-31", "2026-01-01")) {
            api.move("/accounts/alice/deposits", "{'amount':'1','effectiveAt':'" + day + "T23:00:00Z'}")
                    .is(201);
        }
        String range = "&zone=Europe/Berlin&from=2025-12-31T23:00:00Z&to=2026-01-01T23:00:00Z";

        assertThat(api.get("/export?format=hledger" + range).body().lines().filter(line -> line.contains("(tr_")))
                .singleElement()
                .asString()
                .startsWith("2026-01-01 ");
        assertThat(api.get("/export?format=csv" + range).body().lines().skip(1))
                .singleElement()
                .asString()
                .contains(",2026-01-01T00:00:00+01:00,");
        api.get("/export?zone=Mars/Olympus").invalid("zone");
        api.get("/export?from=2026-01-02T00:00:00Z&to=2026-01-01T00:00:00Z").invalid("to");
    }
}
