package io.tallyport.imports;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Files against a ledger's accounts. ImportReaderTest has what a file alone decides. */
class ReadingTest extends WithFiles {
    private static String lines(String file) {
        return file.replace('⏎', '\n');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from,to,Amount (€)⏎a,b,1                                                   |                    | marked €
            from,to,Gross EUR⏎a,b,1                                                    | column.amount=Gross+EUR | marked EUR
            from,to,amount,Ccy⏎a,b,1,eur                                               |                    | USD
            from,to,amount⏎a,b,1                                                       | value.asset=EUR    | USD
            from,to,amount,description⏎a,b,12,"Big TV⏎a,b,13,Cable⏎a,b,14,Monitor 27"  |                    | stray quote
            """)
    void thisIsRefusedWithItsCause(String file, @Nullable String options, String cause) {
        assertThat(fault(send(requireNonNullElse(options, ""), lines(file)))).contains(cause);
        assertThat(legs()).isEmpty();
    }

    @Test
    void aCleanFileHasNoWarning() {
        assertThat(warnings(preview("", "from,to,amount,date,description,Branch\na,b,12.50,2026-01-15,Rent,North\n")))
                .isEqualTo("[]");
    }

    @Test
    void allFaultsAreListedAtOnceUpToAHundred() {
        Api.Answer refusal = send("", "from,to,amount,date\na,b,ten,never\na,b,1,\n,b,€2,\na,b,€2,\n")
                .invalid("amount");

        assertThat(refusal.each("errors", "row")).containsExactly("2", "2", "4", "5");
        assertThat(refusal.each("errors", "column")).containsExactly("amount", "date", "from", "amount");
        assertThat(send("", "from,to,amount\n" + "a,b,x\n".repeat(500)).each("errors", "row"))
                .hasSize(100);
        assertThat(send("", "Title\nPayer;Payee;Amount\n").json().get("columns"))
                .map(JsonNode::asString)
                .containsExactly("Payer", "Payee", "Amount");
    }

    @Test
    void thePreviewSaysOfEachRowHowItWillEnd() {
        api.post("/accounts", "{'id':'euros','asset':'EUR'}").is(201);
        api.post("/accounts", "{'id':'small','asset':'USD','maxBalance':'10'}").is(201);
        api.open("cold", "0");
        api.patch("/accounts/cold", "{'status':'frozen'}").is(200);
        api.post("/period-closings", "{'through':'2020-12-31T00:00:00Z'}").is(201);
        api.move("/transfers", Api.leg("a", "b", "1"), "done").is(201);
        api.move("/transfers", Api.leg("b", "a", "99"), "denied").is(422);
        String file = """
                from,to,amount,key,date
                a,b,1,new,
                a,b,1,new,
                a,b,2,new,
                a,b,1,done,
                a,b,2,done,
                b,a,99,denied,
                a,euros,1,,
                a,b,12.300000000000001,,
                a,nobody,1,,
                a,cold,1,,
                a,b,1,,2020-01-01
                a,small,6,,
                a,small,6,,
                """;

        Api.Answer preview = preview("", file).is(200);
        assertThat(preview.each("preview", "outcome")).startsWith("post", "replay", "refuse", "replay");
        assertThat(preview.each("preview", "key"))
                .startsWith("new")
                .last()
                .asString()
                .startsWith("import:");
        assertThat(preview.text("totals/USD"))
                .as("a row in two assets is in no total")
                .isEqualTo("132.300000000000001");
        Api.Answer run = post("", file);

        assertThat(preview.text("wouldPost") + " " + preview.text("wouldReplay") + " " + preview.text("wouldRefuse"))
                .isEqualTo("2 2 9")
                .isEqualTo(counts(run));
        assertThat(preview.json()
                        .get("notPosting")
                        .valueStream()
                        .filter(row -> row.has("code"))
                        .map(row -> row.get("row") + "," + row.get("code").asString()))
                .containsExactlyElementsOf(download(run)
                        .lines()
                        .skip(1)
                        .map(line -> line.replaceFirst("^(\\d+,\\w+),.*", "$1"))
                        .toList());
    }

    @Test
    void thePreviewOfAccountsKnowsWhichExist() {
        Api.Answer preview = api.post(
                        "/imports/accounts?dryRun=true", "id,asset\na,USD\nb,EUR\nc,USD\nc,USD\nc,EUR\nd,GOLD\n")
                .is(200);

        assertThat(preview.each("preview", "outcome"))
                .containsExactly("replay", "refuse", "post", "replay", "refuse", "refuse");
    }

    @Test
    void aJournalIsOneTransferForEachNumberAndARefusedOneIsRetriedWhole() {
        Api.Answer run = post("", """
                Journal No,Date,Account,Debit,Credit,Description
                J1,2026-01-05,a,100.00,,Payroll
                J1,2026-01-05,b,,70.00,
                J1,2026-01-05,world:USD,0.00,30.00,
                J2,2026-01-06,a,1,,
                ,,b,2,,
                ,,late,,3,
                """);
        api.open("late", "0");

        assertThat(List.of(counts(run), counts(retry(run)))).containsExactly("1 0 1", "1 0 0");
        assertThat(legs()).containsExactly("a>b 70.00, a>world:USD 30.00", "a>late 1.00, b>late 2.00");
    }

    @Test
    void aRowThatHasAWordOfTheBanksForADateIsLeftOutAndCounted() {
        Api.Answer preview =
                preview("", "date,from,to,amount\nOpening balance,,,9\nPending,a,b,5\n2026.01.02.,a,b,1\n");
        assertThat(preview.text("wouldPost") + " " + preview.text("skipped")).isEqualTo("1 2");
        assertThat(warnings(preview)).contains("Row 2", "1 more row");
        assertThat(fault(preview("", "2026-01-02,a,b,1.50\n"))).contains("headerRow=0", "column.date=#1");
    }
}
