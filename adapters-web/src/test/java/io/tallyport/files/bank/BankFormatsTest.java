package io.tallyport.files.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BankFormatsTest extends ReadsBankFiles {
    @Test
    void anMt940IsTheSameInAnyWrapping() {
        List<String> expected =
                List.of("100.00 287.50 true", "2026-01-02 -12.50|INV-1|Rent|B1", "2026-01-02 200.00|B2||");

        assertThat(Stream.of(
                        Samples.MT940,
                        Samples.MT940.replace("\n", "\r\n"),
                        Samples.MT940.replace("\n", "@@"),
                        "\u0001\n" + Samples.MT940 + "\u0003",
                        "BANKNL2A\n940\n" + Samples.MT940,
                        "\uFEFF{1:F01BANKDEFFXXXX0000000000}{2:O940}{4:" + Samples.MT940.replace("-\n", "-}{5:}"),
                        Samples.MT940.replace("DR12,5", "DR\n12,5"),
                        Samples.MT940.replace("DR12", "RC12").replace("C200", "RD200")))
                .allSatisfy(file -> assertThat(read(file)).isEqualTo(expected));
        assertThat(Samples.read(folder, Samples.MT940.getBytes(StandardCharsets.UTF_16)))
                .isEqualTo(expected);
    }

    @Test
    void anMt940sTextIsPutTogetherAgain() {
        assertThat(read(Samples.MT940.replace("Rent", "x".repeat(58) + " INV-10\n01 at 16\n:25:37 h"))
                        .get(1))
                .endsWith(" INV-1001 at 16 :25:37 h|B1");
        assertThat(read(Samples.MT940.replace(
                                "Rent", "166?00CREDIT?20SVWZ+Invoice number INV-100?2\n11 thanks?22EREF+7?32Shop"))
                        .get(1))
                .contains("|CREDIT SVWZ+Invoice number INV-1001 thanks EREF+7 Shop|");
        assertThat(read(Samples.MT940.replace("260102C200", "260230C200").replace("C260102EUR", "C260301EUR"))
                        .get(2))
                .startsWith("2026-02-28");
    }

    @Test
    void anMt940InAnUnknownCodePageStillGivesItsAmounts() {
        byte[] file = Samples.MT940.replace("Rent", "belüli díj").getBytes(Charset.forName("IBM852"));

        assertThat(Samples.read(folder, file).get(1)).startsWith("2026-01-02 -12.50|INV-1|bel");
        assertThat(Samples.read(folder, file, "encoding=IBM852").get(1)).contains("belüli díj");
    }

    @Test
    void aDamagedMt940IsRefusedWhole() {
        refused(
                Samples.MT940.replace("12,5N", "1.212,5N"),
                "Line 5: \"2512310102DR1.212,5NTRFINV-1//B1\" is not a statement line");
        refused(Samples.MT940.replace("12,5N", "12,505N"), "Line 5: -12.505 has more than the 2 decimals of EUR");
        refused(Samples.MT940.replace(":61:260102", "61:260102"), "Line 7");
        refused(Samples.MT940.replace("260102C200", "261302C200"), "month 13");
        refused(Samples.MT940.substring(0, Samples.MT940.indexOf(":62F")), "no closing balance");
        refused(Samples.MT940.replace(":60F:C251230EUR100,", ":34F:EUR0,"), "no opening balance");
        refused(Samples.MT940.replace("EUR", "USD"), "is in USD, and the account holds EUR");
    }

    @Test
    void anUnbalancedStatementIsShownInADryRunAndOtherwiseTakenOnlyOnRequest() {
        String file = Samples.MT940.replace("287,50", "288,");

        assertThat(read(file).get(0)).isEqualTo("100.00 288.00 false");
        refused(file, "opens with 100, and its lines sum to 187.5, but it closes with 288", "dryRun=false");
        assertThat(read(file, "dryRun=false", "unbalanced=true")).hasSize(3);
    }

    @Test
    void oneOfSeveralBankAccountsMustBeNamed() {
        String file = Samples.MT940 + Samples.MT940.replace("/555", "/777").replace("Rent", "Other");

        refused(file, "bankAccount must say which one of the file's bank accounts to read: 10020030/555, 10020030/777");
        refused(file, "bankAccount must say", "bankAccount=10020030");
        refused(Samples.MT940, "bankAccount must say", "bankAccount=777");
        assertThat(read(file, "bankAccount=777")).hasSize(3).anyMatch(line -> line.contains("Other"));
        assertThat(read("Account number,Date,Amount\n1,2026-01-01,-1\n2,2026-01-01,-2\n", "bankAccount=2"))
                .endsWith("2026-01-01 -2.00|||")
                .hasSize(2);
    }

    @Test
    void ofxIsReadWithAndWithoutEndTags() {
        List<String> expected =
                List.of("null 287.50 null", "2026-01-02 -12.50|F1|A & B 1 < 2|", "2026-01-03 200.00|F1||77");
        String xml = "<?xml version='1.0'?><?OFX OFXHEADER='200'?><!-- <STMTTRN> -->"
                + Samples.OFX
                        .substring(Samples.OFX.indexOf("<OFX>"))
                        .replace("1 < 2", "<![CDATA[1 < 2]]></MEMO>")
                        .replace("<FITID>F1", "</TRNAMT><FITID>F1</FITID><REFNUM/>");

        assertThat(Stream.of(
                        Samples.OFX,
                        xml,
                        Samples.OFX.replace("</STMTTRN>", ""),
                        Samples.OFX.replace("<MEMO>", "<ORIGCURRENCY><CURSYM>USD</ORIGCURRENCY><MEMO>"),
                        Samples.OFX.replace("<LEDGERBAL>", "<STMTTRNP><TRNAMT>-1</STMTTRNP><LEDGERBAL>")))
                .allSatisfy(file -> assertThat(read(file)).isEqualTo(expected));
    }

    @Test
    void ofxThatCannotBeReadWholeIsRefused() {
        refused(Samples.OFX.replace("-12.50", "$12"), "Line 5: TRNAMT \"$12\" is not an amount");
        refused(Samples.OFX.replace("-12.50", "1,250"), "ambiguous");
        refused(Samples.OFX.replace("<DTPOSTED>20260103", ""), "Line 6: the transaction has no DTPOSTED");
        refused(Samples.OFX.replace("<MEMO>", "<CURRENCY><CURSYM>USD</CURRENCY><MEMO>"), "the amount is in USD");
        refused(
                Samples.OFX.replace("<STMTTRN><TRNTYPE>CREDIT", "<STMTRN><TRNTYPE>CREDIT"),
                "no transaction of its own");
        refused(Samples.OFX.substring(0, Samples.OFX.indexOf("</BANKTRANLIST>")), "cut short");
        refused(Samples.OFX.replace("<BANKTRANLIST>", "<BUYSTOCK><INVTRAN>"), "securities");
        refused("<OFX><STATUS><SEVERITY>ERROR<MESSAGE>Wrong password</STATUS></OFX>", "an error, \"Wrong password\"");
        refused("<OFX></OFX>", "has no statement");
    }

    @Test
    void aCamtEntryIsOneLineInEveryVersion() {
        List<String> expected =
                List.of("100.00 287.50 true", "2026-01-02 -12.50|INV-1|Landlord Rent|B1", "2026-01-03 200.00|B2||P-1");
        String eighth = Samples.CAMT
                .replace("001.02", "001.08")
                .replace("<Sts>BOOK", "<Sts><Cd>BOOK</Cd>")
                .replaceAll("<Nm>(\\w+)</Nm>", "<Pty><Nm>$1</Nm></Pty>");
        String pending = "<Ntry><Amt Ccy='EUR'>9</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>PDNG</Sts></Ntry></Stmt>";

        assertThat(Stream.of(
                        Samples.CAMT,
                        eighth,
                        eighth.replace("001.08", "001.13"),
                        "\uFEFF\n" + Samples.CAMT.replaceAll("<(/?)(\\w)", "<$1c:$2"),
                        Samples.CAMT.replace("</Stmt>", pending),
                        Samples.CAMT.replaceAll("PRCD|CLBD", "ITBD")))
                .allSatisfy(file -> assertThat(read(file)).isEqualTo(expected));
        assertThat(Samples.read(
                                folder,
                                Samples.CAMT
                                        .replace("UTF-8", "ISO-8859-2")
                                        .replace("Rent", "Łódź")
                                        .getBytes(Charset.forName("ISO-8859-2")))
                        .get(1))
                .contains("Łódź");
        assertThat(read(Samples.CAMT.replace("EUR\">287", "SEK\">287")).get(0)).isEqualTo("100.00 null false");
    }

    @Test
    void aDamagedCamtIsRefusedWhole() {
        refused(Samples.CAMT.replace("12.50", "12,50"), "Line 6, entry 1: Amt \"12,50\" is not an amount");
        refused(Samples.CAMT.replace("DBIT", "DEBIT"), "neither CRDT nor DBIT");
        refused(Samples.CAMT.replace("EUR\">200", "USD\">200"), "entry 2: the amount is in USD");
        refused(Samples.CAMT.replace("</Stmt></BkToCstmrStmt></Document>", ""), "cut short");

        refused("<html><body>Sign in again</body></html>", "neither camt.053 nor OFX");
        refused(Samples.CAMT, "are for CSV files", "negative=swap");
        refused("%PDF-1.7", "is a PDF");
    }

    @Test
    void noEntityIsResolved() throws IOException {
        String doctype = "<!DOCTYPE d [<!ENTITY e SYSTEM '"
                + Files.writeString(folder.resolve("own"), "words").toUri() + "'>]>";

        refused(Samples.CAMT.replace("<Document", doctype + "<Document").replace("Rent", "&e;"), "DOCTYPE");
        refused(Samples.OFX.replace("<OFX>", doctype + "<OFX>").replace("A &amp; B", "&e;"), "DOCTYPE");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Amount|2026-01-02,-12.50|2026-01-03,200",
                "Date,Amount|2026-01-02,(12.50)|2026-01-03,€200.00|Total,187.50",
                "Date,Paid out,Paid in|2026-01-02,12.50,0.00|2026-01-03,,200",
                "Date,Debit,Credit|2026-01-02,-12.50,|2026-01-03,,200",
                "Date,Amount,Debit/Credit|2026-01-02,12.50,D|2026-01-03,200,Credit",
                "Datum;Af Bij;Bedrag (EUR)|20260102;Af;12,50|20260103;Bij;200,00",
                "Date,Kind,Amount|2026-01-02,debit,12.50|2026-01-03,credit,200",
                "Date,Kind,Amount|2026-01-02,debit,12.50|2026-01-03,credit,-200",
                "Date,Kind,Amount|2026-01-02,DEBIT,-12.50|2026-01-03,ACH,200",
                "Buchungstag;Valuta;Umsatz|02.01.26;01.01.26;12,50 S|03.01.26;04.01.26;200,00 H",
                "Date,Amount|2026-01-02,12.50|2026-01-03,200.00CR",
                "Date,Amount|2026-01-02,12.50 DR|2026-01-03,200.00",
                "Date,Gross,Fee,Net|2026-01-02,-12,-0.50,-12.50|2026-01-03,206,-6,200||Downloaded from your bank"
            })
    void aTableSaysWhichWayMoneyGoesInManyWays(String table) {
        assertThat(read(table.replace('|', '\n')))
                .containsExactly("null null null", "2026-01-02 -12.50|||", "2026-01-03 200.00|||");
    }

    @Test
    void aTablesBalancesAreFoundInEitherOrderAndInRowsOfTheirOwn() {
        assertThat(read(Samples.CSV))
                .containsExactly("100.00 287.50 true", "2026-01-03 200.00||Shop|", "2026-01-02 -12.50||Rent|");
        assertThat(read("Date,Amount,Balance\n2026-01-02,-1,\n2026-01-02,-2,7\n2026-01-03,5,12\n")
                        .get(0))
                .isEqualTo("10.00 12.00 true");
        assertThat(read("Date,Amount,Balance\n2026-01-02,-1,9\n2026-01-04,5,12\n")
                        .get(0))
                .isEqualTo("10.00 12.00 false");
        assertThat(
                        read(
                                "Date,Text,Amount\n2026-01-01,Opening balance,10\n2026-01-02,Fee,-1\n2026-01-31,Closing balance,9\n"))
                .containsExactly("10.00 9.00 true", "2026-01-02 -1.00||Fee|");
    }

    @Test
    void aTableIsReadThroughTheImportsOptions() {
        assertThat(read(
                        "01/02/2026,12.50,ok,Card,R1\n02/02/2026,1,held,x,R2\n",
                        "headerRow=0",
                        "column.date=#1",
                        "column.amount=#2",
                        "column.text=#4",
                        "column.reference=#5",
                        "only.#3=ok",
                        "dateOrder=dmy",
                        "negative=swap"))
                .containsExactly("null null null", "2026-02-01 -12.50|R1|Card|");
    }

    @Test
    void aTableThatCouldBeMisreadIsRefused() {
        refused("Date,Amount\n01/02/2026,-1\n", "dateOrder");
        refused("Date;Amount\n2026-01-02;-1.200\n", "decimal=point");
        refused("Date,Amount\n2026-01-02,-1\n2026-01-03,\n", "Row 3, column amount: must not be empty");
        refused("Date,Amount,Balance\n2026-01-02,,5\n2026-01-03,-1,4\n", "Row 2, column amount: must not be empty");
        refused("Date,Amount,Kind\n2026-01-02,1,Debit\n2026-01-03,2,Fee\n", "column Kind calls some lines debits");
        refused("Date,Amount,Sign\n2026-01-02,1,D\n2026-01-03,2,X\n", "says neither debit nor credit");
        refused("Date,Debit,Credit\n2026-01-02,1,2\n", "a line goes one way");
        refused("Date,Amount,Currency\n2026-01-02,-1,USD\n", "only.Currency=EUR");
        refused("Date,Amount,Fee,Net\n2026-01-02,10,1,9\n", "two columns for amount");
        refused("Date,Amount\n", "has a header and no line");
        refused("", "is empty");
    }
}
