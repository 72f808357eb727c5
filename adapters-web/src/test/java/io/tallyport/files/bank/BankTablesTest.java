package io.tallyport.files.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as banks write them: their texts, their marks, and the rows that are no payments. */
class BankTablesTest extends ReadsBankFiles {
    private List<String> figures(String table, String... options) {
        return read(table.replace('|', '\n'), options).stream()
                .map(line -> line.split("\\|")[0])
                .toList();
    }

    private String warnings(String table) {
        return String.join(" ", Samples.warnings(folder, table.replace('|', '\n')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Omschrijving-1", "Naam tegenpartij", "Partner Name", "Merchant Name", "VWZ1", "Label"})
    void textIsFoundUnderManyHeaders(String header) {
        assertThat(read("Datum,Bedrag,Saldo na trn," + header + "\n2026-01-02,-1,9,Shop\n"))
                .containsExactly("10.00 9.00 true", "2026-01-02 -1.00||Shop|");
    }

    @Test
    void whereNoTextColumnIsKnownAWarningListsTheCandidates() {
        assertThat(warnings("Date,Amount,Code,Wat,Wie|2026-01-02,-1,7,Bread,Baker"))
                .contains("column.description=HEADER: Wat, Wie.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Description 1;Description 2", "Merchant Name;Narrative", "Details;Narrative"})
    void aColumnThatNamesTheProductGivesWayToThoseThatDiffer(String headers) {
        assertThat(read("Date;Description;" + headers
                        + ";Amount\n2026-01-02;Gold account;Shop;Bread;-1\n2026-01-03;Gold account;Ana;;2\n"))
                .containsExactly("null null null", "2026-01-02 -1.00||Shop Bread|", "2026-01-03 2.00||Ana|");
    }

    @Test
    void rowsThatAreNotBookedAreLeftOutAndCounted() {
        String table = "Date,Amount,State|Pending,-5,|,-6,PENDING|2026-01-02,-7,Declined|2026-01-02,-1,COMPLETED";
        assertThat(figures(table)).containsExactly("null null null", "2026-01-02 -1.00");
        assertThat(warnings(table)).contains("Row 2 is not booked", "2 more rows");
        assertThat(figures(table, "only.State=Declined")).endsWith("2026-01-02 -7.00");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026.04.19.",
                "2026. 04. 19.",
                "19.04.2026.",
                "20260419120000[0:GMT]",
                "20260419120000.000[-5:EST]",
                "20260419120000",
                "2026年4月19日",
                "19 avril 2026",
                "19-abr-2026"
            })
    void datesAreReadInManyForms(String date) {
        assertThat(figures("Date,Amount|" + date + ",-1")).endsWith("2026-04-19 -1.00");
    }

    @ParameterizedTest
    @CsvSource({"D,K", "Af,Bij", "S,H", "outflow,inflow", "Debet,Kredit"})
    void marksAreReadInAnyColumn(String out, String in) {
        for (String header : List.of("Sign", "Kind")) {
            assertThat(figures("Date;Amount;" + header + "|;9;|2026-01-02;1;" + out + "|2026-01-03;2;" + in + "|;10;"))
                    .endsWith("2026-01-02 -1.00", "2026-01-03 2.00");
        }
    }

    @Test
    void aMarkMayStandInAColumnWithNoHeader() {
        assertThat(figures("Date;Amount; |2026-01-02;1,00;S|2026-01-03;2,00;H"))
                .endsWith("2026-01-02 -1.00", "2026-01-03 2.00");
        assertThat(figures("Date,Amount,|2026-01-02,1.00,|2026-01-03,+ 2.00,CR"))
                .endsWith("2026-01-02 -1.00", "2026-01-03 2.00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ""0.00" Dr"                | 500  | -500.00
            0.00" Cr"                  | 500  | 500.00
            0.00\\ "Dr";0.00\\ "Cr"    | -500 | 500.00
            [Red]"Dr "#,##0.00         | 500  | -500.00
            \\-0.00                     | 500  | -500.00
            #,##0.00_);(#,##0.00)      | 500  | 500.00
            [<0](0.00);0.00            | 500  | 500.00
            """, quoteCharacter = '`')
    void aWorkbooksFormatMayGiveTheSign(String format, int value, String expected) {
        String sheet =
                "<worksheet><sheetData><row><c t='str'><v>Date</v></c><c t='str'><v>Amount</v></c></row><row><c t='str'><v>2026-01-02</v></c><c s='0'><v>"
                        + value + "</v></c></row></sheetData></worksheet>";
        byte[] book = Samples.zip(
                "xl/workbook.xml",
                "<workbook><sheet name='A' id='1'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<r><Relationship Id='1' Target='s.xml'/><Relationship Id='2' Type='/styles' Target='f.xml'/></r>",
                "xl/s.xml",
                sheet,
                "xl/f.xml",
                "<s><numFmts><numFmt numFmtId='170' formatCode='" + format.replace("<", "&lt;")
                        + "'/></numFmts><cellXfs><xf numFmtId='170'/></cellXfs></s>");
        assertThat(Samples.read(folder, book)).endsWith("2026-01-02 " + expected + "|||");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Text,Amount,D/K|2026-01-01,Algsaldo,100,K|2026-01-02,Pood,12.50,D|2026-01-03,Palk,200,K|2026-01-31,Käive,12.50,D|2026-01-31,Käive,200,K|2026-01-31,lõppsaldo,287.50,K",
                "Date,Text,Amount|2026-01-01,Salio la mwanzo,100|2026-01-02,Duka,-12.50|2026-01-03,Mshahara,200|2026-01-31,Jumla,-12.50|2026-01-31,Jumla,200|2026-01-31,Salio la mwisho,287.50",
                "Date,Text,Amount|Saldo per 31.01.2026,,|,Endsaldo,287.50|,Anfangssaldo,100|2026-01-02,Shop,-12.50|,Summe,-12.50|2026-01-03,Pay,200",
                "Date,Text,Debit,Credit|2026-01-01,Saldo anterior,,100|2026-01-02,Loja,12.50,|2026-01-02,Saldo final,,87.50|2026-01-03,Pago,,200|2026-01-03,Total,12.50,200",
                "Date,Text,Amount,Balance|2026-01-01,Mwanzo,,100|2026-01-02,Duka,-12.50,87.50|2026-01-03,Mshahara,200,287.50|2026-01-31,Mwisho,,287.50"
            })
    void rowsOfBalancesAndTurnoverAreUsedAndAreNoLines(String table) {
        assertThat(figures(table)).containsExactly("100.00 287.50 true", "2026-01-02 -12.50", "2026-01-03 200.00");
    }

    @Test
    void withNoDatesTheyAreKnownByTheirSumsInAnyLanguage() {
        assertThat(
                        figures(
                                "Date,Text,Amount|,Mwanzo,100|2026-01-02,Duka,-12.50|2026-01-03,Mshahara,200|,Jumla,187.50|,Mwisho,287.50"))
                .containsExactly("null null null", "2026-01-02 -12.50", "2026-01-03 200.00");
        refused(
                "Date,Text,Amount\n2026-01-02,Duka,-12.50\n,Duka,-3\n,Duka,-3\n2026-01-03,Mshahara,200\n",
                "Row 3, column date: must not be empty");
    }

    @Test
    void paymentsThatOnlyLookLikeThemAreLines() {
        refused(
                "Date,Text,Amount,Balance\n2026-01-02,Shop,,5\n2026-01-03,Shop,-1,4\n",
                "Row 2, column amount: must not be empty");
        assertThat(figures("Date,Text,Amount|2026-01-02,Total,-10|2026-01-03,Balance,-20|2026-01-04,New Balance,-30"))
                .hasSize(4);
        assertThat(
                        figures(
                                "Date,Text,Amount|2026-01-02,Invoice one,10|2026-01-03,Invoice two,20|2026-01-04,Invoice three,30"))
                .hasSize(4);
    }

    @Test
    void aCardsBalanceMayShowWhatIsOwed() {
        assertThat(figures("Date,Debit,Credit,Balance|2026-01-02,10,,110|2026-01-03,,4,106")
                        .get(0))
                .isEqualTo("-100.00 -106.00 true");
    }
}
