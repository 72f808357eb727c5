package io.tallyport.files.bank;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.input.Rejection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports of the day, BAI2, QIF, zips and processors' exports. */
class FurtherFormatsTest extends ReadsBankFiles {
    @Test
    void anMt942GivesItsBookedLinesAndIsCheckedByItsTotals() {
        assertThat(read(Samples.MT942))
                .containsExactly("null null null", "2026-01-02 -12.50|INV-1|Rent|B1", "2026-01-03 200.00|B2||");
        assertThat(read(Samples.MT942 + Samples.MT940)).hasSize(6);
        assertThat(read(Samples.MT942.replaceFirst("(?s):90D.*", "-")).get(2)).endsWith("|B2||");
        assertThat(read(Samples.MT942.replaceFirst("(?s):61.*", "-"))).containsExactly("null null null");
        refused(Samples.MT942.replace("1EUR200", "1EUR201"), "those lines sum to 200", "dryRun=false");
        refused(Samples.MT942.replaceFirst("(?s)nt\n.*", ""), "cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Rpt>", "Ntfctn>"})
    void aCamtReportOrNoticeKeepsItsBalancesOnlyIfItsLinesGiveThem(String element) {
        String file = Samples.CAMT.replace("Stmt>", element);
        assertThat(read(file)).isEqualTo(read(Samples.CAMT));
        assertThat(read(file.replace("<BookgDt><Dt>2026-01-03</Dt></BookgDt>", "")
                        .replace("<Acct>", "<CreDtTm>2026-01-03T10:00:00</CreDtTm><Acct>")))
                .isEqualTo(read(Samples.CAMT));
        assertThat(read(file.replace("287.5", "300.0"), "dryRun=false"))
                .startsWith("null null null")
                .hasSize(3);
        assertThat(read(file.replaceFirst("(?s)<Bal>.*</Ntry>", "<CreDtTm>2026-01-03T10:00:00</CreDtTm>")))
                .containsExactly("null null null");
    }

    @Test
    void aTimeWithAnOffsetFallsOnItsDayInTheZone() {
        String zone = "zone=America/Los_Angeles";
        assertThat(read(Samples.OFX.replace("20260102233000[-8:PST]", "20260401020000[0:GMT]"), zone)
                        .get(1))
                .startsWith("2026-03-31");
        assertThat(read(Samples.OFX.replace("20260102233000[-8:PST]", "20260401000000[0:GMT]"), zone)
                        .get(1))
                .startsWith("2026-04-01");
        assertThat(read(Samples.OFX.replace("20260102233000[-8:PST]", "20260401122000.000[+5.5:IST]"), zone)
                        .get(1))
                .startsWith("2026-03-31");
        assertThat(read(Samples.CAMT.replace("2026-01-02T23:30:00-08:00", "2026-01-02T02:00:00.5Z"), zone)
                        .get(1))
                .startsWith("2026-01-01");
    }

    @Test
    void anOfxBalanceFromBeforeItsLastLineIsCarriedForward() {
        String file = Samples.OFX.replace("<BANKTRANLIST>", "<BANKTRANLIST><DTSTART>20260101<DTEND>20260104");
        assertThat(read(file.replace("287.5<DTASOF>20260104", "87.5<DTASOF>20260102"))
                        .get(0))
                .isEqualTo("null 287.50 null");
        assertThat(read(file.replace("287.5<DTASOF>20260104", "87.5<DTASOF>20251202"))
                        .get(0))
                .isEqualTo("null null null");
        refused(file.replace("<CHECKNUM>", "<CORRECTFITID>"), "neither REPLACE nor DELETE");
    }

    @Test
    void bai2IsTheSameHoweverItsRecordsAreLaidOut() {
        assertThat(Stream.of(
                        Samples.BAI2,
                        Samples.BAI2.replace("\n", "\r\n"),
                        Samples.BAI2.replace("March\n", "March/\n").replace("\n", "  "),
                        Samples.BAI2.replace("88,flat", "flat"),
                        Samples.BAI2.replace("040,1,,/", "040,1,,,/"),
                        Samples.BAI2.replace("S,1,2,3", "D,2,0,5,1,19995"),
                        Samples.BAI2.replace("B1,INV-1,", "B1/\n88,INV-1/\n88,"),
                        Samples.BAI2.replace("49,6", "16,890,,,,,Note\n49,6")))
                .allSatisfy(file -> assertThat(read(file))
                        .containsExactly(
                                "100.00 287.50 true",
                                "2026-01-03 -12.50|INV-1|Rent, March flat 2|B1",
                                "2026-01-03 200.00|B2||"));
        refused(Samples.BAI2.replace("BANK,1,", "BANK,4,"), "only a test");
        refused(Samples.BAI2.replace("16,142", "16,720"), "Line 7: the type \"720\" is neither");
        refused(Samples.BAI2.replace("16,142", "1b,142"), "Line 7");
        refused(Samples.BAI2.replace("1250", "12.50"), "not an amount in cents");
    }

    @Test
    void qifGivesALineForEachTransactionOfOneAccount() {
        String two = "!Type:Cat\nNFood\nDAll of it\n^\n!Account\nNCurrent\nTBank\n^\n" + Samples.QIF
                + "!Account\nNCard\n^\n!Type:CCard\nD1/14/2026\nT-1\n^";
        assertThat(read(Samples.QIF))
                .containsExactly("null null null", "2026-01-02 -12.50|77|Landlord Rent|", "2026-01-13 200.00|||")
                .isEqualTo(read(two, "bankAccount=Current"));
        refused(two, "Current, Card");
        refused(Samples.QIF.replace("1/13", "1/3"), "dateOrder");
        refused(Samples.QIF.replace("Bank", "Invst"), "securities");
        refused(Samples.QIF.replaceFirst("\\^\n", ""), "is missing", "dateOrder=mdy");
        refused(Samples.QIF.substring(0, Samples.QIF.length() - 8), "cut short", "dateOrder=mdy");
    }

    @Test
    void aZipIsReadAsOneFile() {
        assertThat(Samples.read(
                        folder,
                        Samples.zip(
                                "b/2.csv",
                                Samples.CSV,
                                "a.sta",
                                Samples.MT940,
                                "__MACOSX/._a.sta",
                                "x",
                                "a.pdf",
                                "%PDF",
                                "c.csv",
                                "Date,Amount\n")))
                .isEqualTo(Stream.concat(read(Samples.MT940).stream(), read(Samples.CSV).stream())
                        .toList());
        assertThatThrownBy(() -> Samples.read(folder, Samples.zip("a.sta", Samples.MT940.replace("12,5N", "x"))))
                .hasMessageStartingWith("In \"a.sta\": Line 5");
        assertThatThrownBy(() -> Samples.read(
                        folder, Samples.zip("a.zip", new String(Samples.zip("a.sta", Samples.MT940), ISO_8859_1))))
                .hasMessageContaining("a zip inside a zip");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aZipThatUnpacksPastTheLimitIsTooLargeWhateverItClaims(boolean lies) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("a.csv"));
            for (int i = 0; i < 201; i++) {
                zip.write(new byte[1 << 20]);
            }
        }
        ByteBuffer file = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(file.getInt(file.limit() - 6) + 24, lies ? 10 : 201 << 20);

        assertThatThrownBy(() -> Samples.read(folder, file.array()))
                .isInstanceOfSatisfying(
                        Rejection.class,
                        refusal -> assertThat(refusal.reason())
                                .isEqualTo(Rejection.tooLarge("", "").reason()));
    }

    @Test
    void aProcessorsGrossAmountAndFeeAreTwoLines() {
        assertThat(read(Samples.STRIPE))
                .containsExactly(
                        "null null null",
                        "2026-01-02 100.00|ch_1|Order 7 charge|txn_1",
                        "2026-01-02 -3.20|ch_1|Fee for: Order 7 charge|txn_1",
                        "2026-01-05 -96.80|po_1|payout|txn_3");
        assertThat(read(Samples.PAYPAL))
                .containsExactly(
                        "10.00 56.80 true",
                        "2026-01-13 100.00|INV-1|Ana Payment|T1",
                        "2026-01-13 -3.20|INV-1|Fee for: Ana Payment|T1",
                        "2026-01-15 -50.00||Withdrawal|T3");
        assertThat(read(Samples.STRIPE, "column.amount=net", "only.currency=eur")
                        .get(1))
                .startsWith("2026-01-02 96.80");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,Type,Source,Amount,Fee,Net,Currency,Created (UTC)|txn_1,charge,ch_1,10.00,0.50,9.50,eur,2026-01-02 10:00",
                "id,Created date (UTC),Amount,Amount Refunded,Currency,Converted Amount,Converted Currency,Fee,Status|ch_1,2026-01-02 10:00,12.00,0,usd,10.00,eur,0.50,Paid|ch_2,2026-01-02 10:00,1,0,eur,1,eur,0,Failed",
                "Datum,Name,Währung,Brutto,Gebühr,Netto,Transaktionscode|02.01.2026,Ana,EUR,\"10,00\",\"-0,50\",\"9,50\",T1",
                "Type,Started Date,Completed Date,Description,Amount,Fee,Currency,State|TOPUP,2026-01-01,2026-01-02,Ana,10,0.5,EUR,COMPLETED|CARD,2026-01-03,,Shop,-4,0,EUR,PENDING"
            })
    void soTheyAreInEachOfTheirExports(String table) {
        assertThat(read(table.replace('|', '\n')))
                .map(line -> line.split("\\|")[0])
                .containsExactly("null null null", "2026-01-02 10.00", "2026-01-02 -0.50");
    }
}
