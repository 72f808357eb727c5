package io.tallyport.files.bank;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.web.bank.BankOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small bank files, made up for these tests, and a way to read them. */
final class Samples {
    static final Asset EUR = new Asset(new AssetCode("EUR"), 2);

    static final String MT940 = """
            :20:S1
            :25:10020030/555
            :28C:1/1
            :60F:C251230EUR100,
            :61:2512310102DR12,5NTRFINV-1//B1
            :86:Rent
            :61:260102C200NMSCNONREF//B2
            :62F:C260102EUR287,50
            -
            """;

    static final String OFX = """
            OFXHEADER:100
            CHARSET:1252

            <OFX><STMTRS><CURDEF>EUR<BANKACCTFROM><BANKID>9<ACCTID>555</BANKACCTFROM><BANKTRANLIST>
            <STMTTRN><TRNTYPE>DEBIT<DTPOSTED>20260102233000[-8:PST]<TRNAMT>-12.50<FITID>F1<NAME>A &amp; B<MEMO>1 < 2</STMTTRN>
            <STMTTRN><TRNTYPE>CREDIT<DTPOSTED>20260103<TRNAMT>+200,00<FITID>F1<CHECKNUM>77</STMTTRN>
            </BANKTRANLIST><LEDGERBAL><BALAMT>287.5<DTASOF>20260104</LEDGERBAL><AVAILBAL><BALAMT>1<DTASOF>20260104</AVAILBAL></STMTRS></OFX>
            """;

    static final String CAMT = """
            <?xml version="1.0" encoding="UTF-8"?>
            <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt><Id>1</Id>
            <Acct><Id><IBAN>DE00555</IBAN></Id><Ccy>EUR</Ccy><Ownr><Id>9</Id></Ownr></Acct>
            <Bal><Tp><CdOrPrtry><Cd>PRCD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">100</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>2026-01-01</Dt></Dt></Bal>
            <Bal><Tp><CdOrPrtry><Cd>CLBD</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">287.50000</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>2026-01-03</Dt></Dt></Bal>
            <Ntry><NtryRef>1</NtryRef><Amt Ccy="EUR">12.50</Amt><CdtDbtInd>DBIT</CdtDbtInd><RvslInd>true</RvslInd><Sts>BOOK</Sts>
            <BookgDt><DtTm>2026-01-02T23:30:00-08:00</DtTm></BookgDt><ValDt><Dt>2025-12-31</Dt></ValDt><AcctSvcrRef>B1</AcctSvcrRef>
            <NtryDtls><TxDtls><Refs><EndToEndId>INV-1</EndToEndId></Refs><AmtDtls><InstdAmt><Amt Ccy="USD">14</Amt></InstdAmt></AmtDtls>
            <RltdPties><Dbtr><Nm>Us</Nm></Dbtr><Cdtr><Nm>Landlord</Nm></Cdtr></RltdPties><RmtInf><Ustrd>Rent</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>
            <Ntry><Amt Ccy="EUR">200</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>2026-01-03</Dt></BookgDt><AcctSvcrRef>B2</AcctSvcrRef>
            <NtryDtls><TxDtls><Refs><EndToEndId>P-1</EndToEndId></Refs><Amt Ccy="EUR">150</Amt></TxDtls>
            <TxDtls><Refs><EndToEndId>NOTPROVIDED</EndToEndId></Refs><Amt Ccy="EUR">50</Amt></TxDtls></NtryDtls></Ntry>
            </Stmt></BkToCstmrStmt></Document>
            """;

    static final String CSV =
            "Account 555\nDate;Payee;Debit;Credit;Balance\n03.01.2026;Shop;;200,00;287,50\n02.01.2026;Rent;12,50;-;87,50\n";

    private Samples() {}

    static List<String> read(Path folder, String file, String... options) {
        return read(folder, file.getBytes(UTF_8), options);
    }

    /** Options are NAME=VALUE. */
    private static CheckedBankFile open(Path folder, byte[] file, String... options) throws IOException {
        Map<String, String[]> given = new HashMap<>(Map.of("dryRun", new String[] {"true"}));
        Stream.of(options)
                .map(option -> option.split("=", 2))
                .forEach(option -> given.put(option[0], new String[] {option[1]}));
        BankFileOptions chosen = BankOptions.of(given).forReading(null);
        return CheckedBankFile.of(Files.write(folder.resolve("file"), file), chosen, (part, format) -> chosen, EUR);
    }

    /** For each statement its balances and whether they hold, and then its lines. */
    static List<String> read(Path folder, byte[] file, String... options) {
        try (CheckedBankFile read = open(folder, file, options)) {
            List<String> found = new ArrayList<>();
            for (int i = 0; i < read.statements().size(); i++) {
                found.add(read.statements().get(i).opening() + " "
                        + read.statements().get(i).closing() + " " + read.isBalanced(i));
                read.read(
                        i,
                        2,
                        lines -> lines.forEach(line -> found.add(String.join(
                                "|",
                                line.date() + " " + line.amount(),
                                line.reference(),
                                line.text(),
                                line.otherIds()))));
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static final String MT942 = """
            :20:R1
            :25:10020030/555
            :28C:1/1
            :34F:EUR0,
            :13D:2601031200+0100
            :61:2601020102D12,5NTRFINV-1//B1
            :86:Rent
            :61:260105ED7,NTRFNONREF
            :86:Expected
            :61:260107C200,NMSCNONREF//B2
            :90D:2EUR19,50
            :90C:1EUR200,
            -
            """;

    static final String BAI2 = """
            01,BANK,US,260104,0600,1,,,2/
            02,US,BANK,1,260103,,EUR,2/
            03,555,,010,10000,,,040,1,,/
            88,015,+28750,,/
            16,475,1250,V,260105,,B1,INV-1,Rent, March
            88,flat 2/
            16,142,20000,S,1,2,3,B2,/
            49,60001,6/
            98,60001,1,8/
            99,60001,1,10/
            """;

    static final String QIF =
            "!Type:Bank\nD1/ 2'26\nT-12.50\nN77\nPLandlord\nMRent\nSFlat\n$-10\nSHeat\n$-2.50\n^\nD1/13'26\nU200.00\nT200.00\n^\n";

    static final String STRIPE = """
            balance_transaction_id,created_utc,available_on_utc,currency,gross,fee,net,reporting_category,source_id,description
            txn_1,2026-01-02 10:00:00,2026-01-04 00:00:00,eur,100.00,3.20,96.80,charge,ch_1,Order 7
            txn_2,2026-01-02 11:00:00,2026-01-04 00:00:00,usd,5.00,0.50,4.50,charge,ch_2,
            txn_3,2026-01-05 10:00:00,2026-01-05 00:00:00,eur,-96.80,0.00,-96.80,payout,po_1,
            """;

    static final String PAYPAL = """
            "Date","Time","TimeZone","Name","Type","Status","Currency","Gross","Fee","Net","Transaction ID","Invoice Number","Balance","Balance Impact"
            "01/13/2026","10:00:00","CET","Ana","Payment","Completed","EUR","100.00","-3.20","96.80","T1","INV-1","106.80","Credit"
            "01/14/2026","10:00:00","CET","Bo","Authorization","Pending","EUR","-9.00","0.00","-9.00","T2","","106.80","Memo"
            "01/15/2026","10:00:00","CET","","Withdrawal","Pending","EUR","-50.00","0.00","-50.00","T3","","56.80","Debit"
            """;

    /** Names and contents in turn. */
    static byte[] zip(String... files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                zip.putNextEntry(new ZipEntry(files[i]));
                zip.write(files[i + 1].getBytes(ISO_8859_1));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static List<String> warnings(Path folder, String file, String... options) {
        try (CheckedBankFile read = open(folder, file.getBytes(UTF_8), options)) {
            return read.found.warnings();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
