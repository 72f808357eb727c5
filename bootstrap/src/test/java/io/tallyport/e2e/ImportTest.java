package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ImportTest extends OnBothAdapters {
    private static final String CLEAN =
            "from,to,amount,date,description\nworld:EUR,anna,1234.50,2025-03-25,Café\nanna,ben,7.00,2025-04-02,\"Rent, April\"\n";

    @BeforeEach
    void openAccounts() {
        api.post("/assets", "{'code':'MILLI','scale':3}").is(201);
        Api.Answer opened = api.importFile(
                "accounts",
                "ID;Asset;Name;Min Balance;metadata.team\nanna;EUR;Anna;0E+00;red\nben;eur;;-10,50;\nm;MILLI;;;\n"
                        .getBytes(UTF_8));
        assertThat(counts(opened)).isEqualTo("done 3 3 0 0");
    }

    private static String counts(Api.Answer run) {
        return Stream.of("status", "rows", "posted", "replayed", "refused")
                .map(run::text)
                .collect(Collectors.joining(" "));
    }

    private Api.Answer dryRun(String options, String file) {
        return api.send("POST", "/imports/transfers?dryRun=true" + options, file.getBytes(UTF_8));
    }

    @Test
    void accountsAreOpenedWithTheirTerms() {
        assertThat(List.of(
                        api.account("anna").text("metadata/team"),
                        api.account("ben").text("minBalance")))
                .containsExactly("red", "-10.50");
    }

    @Test
    void aFileSavedAnyOrdinaryWayIsTheSameFile() {
        assertThat(counts(api.importFile("transfers", CLEAN.getBytes(UTF_8)))).isEqualTo("done 2 2 0 0");
        String german =
                "Export März\r\n\r\n Date ; AMOUNT;From;To;Description;Note\r\n25.03.2025;1.234,50 €;world:EUR;anna;Café;x\r\n;;;;;\r\n02.04.2025;7,00 €;anna;ben;Rent, April;\r\n";
        List<byte[]> files = List.of(
                ("\uFEFF" + CLEAN).getBytes(UTF_8),
                CLEAN.getBytes(StandardCharsets.UTF_16),
                CLEAN.getBytes(StandardCharsets.UTF_16LE),
                CLEAN.replace('\n', '\r').getBytes(UTF_8),
                german.getBytes(Charset.forName("windows-1252")),
                ("sep=;\n" + german).getBytes(UTF_8),
                "to\tfrom\tamount\tdate\tdescription\nanna\tworld:EUR\t€1,234.50\t3/25/2025\tCafé\nben\tanna\t7\t4/2/2025\tRent, April"
                        .getBytes(UTF_8));
        assertThat(files).map(file -> counts(api.importFile("transfers", file))).containsOnly("done 2 0 2 0");
        assertThat(api.balance("anna")).isEqualTo("1227.50");
    }

    @Test
    void aDryRunShowsWhatWasUnderstoodAndPostsNothing() {
        Api.Answer preview = dryRun("&zone=Europe/Berlin", CLEAN).is(200);
        assertThat(Stream.of("rows", "totals/EUR", "preview/1/row", "preview/1/amount", "preview/1/date")
                        .map(preview::text))
                .containsExactly("2", "1241.50", "3", "7.00", "2025-04-01T22:00:00Z");
        api.send("POST", "/imports/transfers?dryrun=true", CLEAN.getBytes(UTF_8))
                .invalid("dryrun");
        assertThat(api.balance("anna")).isEqualTo("0.00");
    }

    @Test
    void whatIsAmbiguousNamesTheOptionThatSettlesIt() {
        String amounts = "from;to;amount\nworld:MILLI;m;1.000\n";
        assertThat(dryRun("", amounts).invalid("amount").text("detail")).contains("ambiguous", "decimal=point");
        assertThat(dryRun("&decimal=point", amounts).text("totals/MILLI")).isEqualTo("1.000");
        assertThat(dryRun("&decimal=comma", amounts).text("totals/MILLI")).isEqualTo("1000.000");
        assertThat(dryRun("", amounts + "world:MILLI;m;0,5\n").text("totals/MILLI"))
                .isEqualTo("1000.500");
        dryRun("", "from,to,amount\nanna,ben,1.000\n").invalid("amount");
        String dates = "from,to,amount,date\nanna,ben,1,01/02/2025\n";
        assertThat(dryRun("", dates).invalid("date").text("detail")).contains("dateOrder");
        assertThat(dryRun("&dateOrder=mdy", dates).text("preview/0/date")).isEqualTo("2025-01-02T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            anna,ben,ten,,                 | amount
            anna,ben,-1,,                  | amount
            anna,ben,"1,50",,              | amount
            anna,ben,$5.00,,               | amount
            anna,ben,1.23E+11,,            | amount
            anna,anna,1,,                  | to
            anna,,1,,                      | to
            anna,ben,1,2025-02-30,         | date
            anna,ben,1,2999-01-01,         | date
            anna,ben,1,234.50,2025-01-01,x | file
            anna,ben,1,,"open              | file
            """)
    void oneUnreadableRowRefusesTheWholeFile(String row, String column) {
        assertThat(api.send("POST", "/imports/transfers", (CLEAN + row + "\n").getBytes(UTF_8))
                        .invalid(column)
                        .text("row"))
                .isEqualTo("4");
        assertThat(api.get("/transfers").each("data", "id")).isEmpty();
    }

    @Test
    void anotherCodePageIsNotGuessed() {
        byte[] file = "from,to,amount,description\nanna,ben,1,Аренда\n".getBytes(Charset.forName("windows-1251"));
        assertThat(api.send("POST", "/imports/transfers?dryRun=true", file)
                        .invalid("file")
                        .text("detail"))
                .contains("encoding option");
        assertThat(api.send("POST", "/imports/transfers?dryRun=true&encoding=windows-1251", file)
                        .text("preview/0/description"))
                .isEqualTo("Аренда");
    }

    @Test
    void equalRowsAreTwoTransfersAndRefusedRowsCanBeDownloaded() {
        byte[] file =
                "from,to,amount,key,description\nworld:EUR,anna,5,,\nworld:EUR,anna,5,,\nanna,ben,99,,=1+1\nanna,ben,1,mine,\n"
                        .getBytes(UTF_8);
        Api.Answer run = api.importFile("transfers", file);
        assertThat(counts(run)).isEqualTo("done 4 3 0 1");
        assertThat(api.get("/imports/" + run.text("id") + "/refused")
                        .body()
                        .lines()
                        .skip(1))
                .singleElement()
                .asString()
                .startsWith(
                        "4,insufficient_funds,\"Account anna has 10.00 EUR available, and 99.00 is required.\",anna,ben,99,,,'=1+1,");
        assertThat(counts(api.importFile("transfers", file))).isEqualTo("done 4 0 3 1");
        assertThat(api.move("/transfers", Api.leg("anna", "ben", "1"), "mine").replayed())
                .isTrue();
        assertThat(api.balance("anna")).isEqualTo("9.00");
    }

    @Test
    void liveTransfersPostBetweenAnImportsChunks() {
        String id = api.send(
                        "POST",
                        "/imports/transfers",
                        ("from,to,amount\n" + "world:EUR,anna,1\n".repeat(20_000)).getBytes(UTF_8))
                .is(202)
                .text("id");
        List<Long> live = new ArrayList<>();
        while (api.get("/imports/" + id).text("status").equals("running")) {
            live.add(api.transfer("world:EUR", "ben", "1")
                    .is(201)
                    .json()
                    .get("sequence")
                    .asLong());
        }
        assertThat(live).anyMatch(sequence -> sequence > 1000 && sequence < 20_000);
        assertThat(api.balance("anna")).isEqualTo("20000.00");
    }
}
