package io.tallyport.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Hledger;
import io.tallyport.support.OnBothAdapters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Whatever Tallyport writes, it reads back the same or refuses. */
@Tag("slow")
class RoundTripTest extends OnBothAdapters {
    private static final long SEED = Long.getLong("tallyport.test.seed", 3);
    private static final List<String> OPTIONS = List.of(
            "",
            "decimal=comma",
            "decimal=point&dateOrder=ymd",
            "dateOrder=mdy&zone=Asia/Tokyo",
            "negative=swap&only.Status=x&column.amount=%231&value.description=x&headerRow=0");

    private Awkward awkward;

    @BeforeEach
    void writeHistory() {
        awkward = new Awkward(new Random(SEED + adapter.ordinal()));
        Awkward.open(api);
        awkward.post(api, 120);
    }

    private Api emptyLedger() {
        return node.api().newLedger("copy-" + UUID.randomUUID());
    }

    private String export() {
        return api.get("/export?zone=" + awkward.zone()).is(200).body();
    }

    @Test
    void anExportAndThenItsRefusedRowsGiveTheSameTransfers() {
        Api copy = emptyLedger();
        String file = export();
        for (int round = 0; round < 2; round++) {
            Api.Answer refused = copy.importFile("transfers?" + awkward.pick(OPTIONS), file.getBytes(UTF_8));
            assertThat(refused.text("refused")).isEqualTo("120");
            file = copy.get("/imports/" + refused.text("id") + "/refused").body();
        }
        Awkward.open(copy);

        copy.importFile("transfers?" + awkward.pick(OPTIONS), file.getBytes(UTF_8));

        assertThat(Awkward.said(copy)).as("seed %d", SEED).isEqualTo(Awkward.said(api));
        assertThat(copy.importFile("transfers", export().getBytes(UTF_8)).text("replayed"))
                .isEqualTo("120");
    }

    @ParameterizedTest(name = "as refused rows: {0}")
    @ValueSource(booleans = {false, true})
    void afterASpreadsheetEachTransferIsTheSameOrRefused(boolean asRefusedRows) throws IOException {
        Api copy = emptyLedger();
        String file = asRefusedRows
                ? copy.get("/imports/"
                                + copy.importFile("transfers", export().getBytes(UTF_8))
                                        .text("id") + "/refused")
                        .body()
                : export();
        Awkward.open(copy);
        List<CSVRecord> rows = Spreadsheet.rows(file);
        List<JsonNode> originals = new ArrayList<>(Awkward.said(api));
        List<JsonNode> expected = new ArrayList<>();

        for (List<CSVRecord> transfer : rows.stream()
                .skip(1)
                .collect(Collectors.groupingBy(
                        row -> row.get(asRefusedRows ? rows.get(0).toList().indexOf("retry") : 0),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()) {
            byte[] saved = awkward.pick(Spreadsheet.ALL)
                    .save(Stream.concat(Stream.of(rows.get(0)), transfer.stream())
                            .toList());
            Api.Answer answer = copy.send("POST", "/imports/transfers?" + awkward.pick(OPTIONS), saved);
            JsonNode original = originals.remove(originals.size() - 1);
            if (answer.status() != 400) {
                copy.awaitImport(answer);
                expected.add(0, original);
            }
        }

        assertThat(Awkward.said(copy)).as("seed %d", SEED).isEqualTo(expected).hasSizeBetween(5, 115);
    }

    @Test
    void hledgerReadsTheExportAndAgreesOnEveryBalance(@TempDir Path folder) throws IOException {
        Hledger.assertAgreesOnEveryBalance(api, awkward.zone(), folder);
    }
}
