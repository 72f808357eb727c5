package io.tallyport.files.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.application.imports.FileIdentity;
import io.tallyport.application.imports.Import;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.columns.Tables;
import io.tallyport.files.input.Remarks;
import io.tallyport.files.table.Table;
import io.tallyport.files.value.WrittenAmount;
import io.tallyport.files.value.WrittenDate;
import io.tallyport.web.imports.ImportOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Seeded damage to what the readers are given. Each must answer or reject: nothing else may be thrown, and nothing may hang. */
@Timeout(120)
@Tag("slow")
class ReaderFuzzTest {
    private static final long SEED = Long.getLong("tallyport.test.seed", 1);
    private static final int ROUNDS = Integer.getInteger("tallyport.test.rounds", 1500);
    private static final List<String> SPLICES = List.of(
            "",
            "0",
            "9",
            "-",
            "+",
            ".",
            ",",
            "'",
            " ",
            "\u00A0",
            "(",
            ")",
            "$",
            "€",
            "E",
            "e-9",
            "T",
            "Z",
            ":",
            "/",
            "60",
            "31",
            "٣",
            "\"",
            "\n",
            "\r",
            ";",
            "\t",
            "\u0000",
            "\uFEFF",
            "Total",
            "=",
            "~",
            "<",
            ">",
            "</c>",
            "&",
            "_x",
            "99999999999",
            "9".repeat(50),
            "<!DOCTYPE x>");
    private static final String CSV =
            "Title\nfrom,to,Amount (USD),date,key,description,Status\na,b,\"$1,200.50\",25/03/26 2:30 PM,k,\"x \"\"y\"\"\nz\",ok\nb,a,3,46037,,é,ok\nTotal,,1203.5\n";
    private static final String JOURNAL =
            "journal;account;debit;credit;currency\n1;a;12,-;;EUR\n;b;;7,5;EUR\n;a;;4,50;EUR\n";
    private static final String DOWNLOAD =
            "row,code,detail,from,to,amount,key,date,description,asset,metadata,retry,check\n"
                    + "2,x,y,a,b,1.125,k,2026-01-01T00:00:00Z,d,KWD,\"{\"\"a\"\":\"\"b\"\"}\",im_0123456789ab/2/~aGk,tp/date=2026-01-01T00:00:00Z/amount=1.125\n";
    private static final Map<String, String> WORKBOOK = new TreeMap<>(
            Map.of(
                    "xl/_rels/workbook.xml.rels",
                            "<Relationships><Relationship Id='1' Target='s.xml'/><Relationship Id='2' Type='x/styles' Target='f.xml'/><Relationship Id='3' Type='x/sharedStrings' Target='/xl/t.xml'/></Relationships>",
                    "xl/workbook.xml",
                            "<workbook><workbookPr date1904='1'/><sheets><sheet name='S' r:id='1'/></sheets></workbook>",
                    "xl/f.xml",
                            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$$-409]#,##0.00'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                    "xl/t.xml",
                            "<sst><si><t>from</t></si><si><r><t>t</t></r><r><t>o</t></r><rPh><t>too</t></rPh></si><si><t>amount</t></si><si><t>_x0064_ate</t></si></sst>",
                    "xl/s.xml",
                            "<x:worksheet><x:sheetData><x:row r='2'><x:c t='s'><x:v>0</x:v></x:c><c t='s'><v>1</v></c><c t='s'><v>2</v></c><c r='E2' t='s'><v>3</v></c></x:row>"
                                    + "<row><c t='inlineStr'><is><t>a</t></is></c><c t='str'><f>A1</f><v>b</v></c><c s='1'><v>12.300000000000001</v></c><c r='E3' s='2'><v>44575.5</v></c></row></x:sheetData></x:worksheet>"));

    private final Random random = new Random(SEED);

    @TempDir
    private Path folder;

    private String damage(String text) {
        StringBuilder damaged = new StringBuilder(text);
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            int at = random.nextInt(damaged.length() + 1);
            damaged.replace(
                    at,
                    Math.min(damaged.length(), at + random.nextInt(3)),
                    SPLICES.get(random.nextInt(SPLICES.size())));
        }
        return damaged.toString();
    }

    /** Also requires that both outcomes were seen, so that the damage reaches past the first check. */
    private void fuzz(int rounds, Supplier<String> input, Consumer<String> reader) {
        int rejected = 0;
        for (int round = 0; round < rounds; round++) {
            String text = input.get();
            try {
                reader.accept(text);
            } catch (Rejection expected) {
                rejected++;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + SEED + ": " + text, e);
            }
        }
        assertThat(rejected).isBetween(1, rounds - 1);
    }

    private String oneOf(String... samples) {
        return samples[random.nextInt(samples.length)];
    }

    @Test
    void anAmountHasExactlyTheDigitsThatWereWritten() {
        fuzz(
                20 * ROUNDS,
                () -> damage(
                        oneOf("1,234.50", "1.234,50 €", "(12.50)", "- $1 200", "12,-", "1.2345E+03", "12,34,567.00")),
                text -> {
                    WrittenAmount amount = WrittenAmount.of(text);
                    BigDecimal value = amount.value(random.nextBoolean() ? '.' : ',');
                    if (amount.exponent() == null) {
                        assertThat(value.unscaledValue().abs().toString().replaceAll("^0+|0+$", ""))
                                .as(text)
                                .isEqualTo(text.replaceAll("[^0-9]", "").replaceAll("^0+|0+$", ""));
                    }
                });
    }

    @Test
    void aDateIsReadOrRejected() {
        fuzz(
                20 * ROUNDS,
                () -> damage(oneOf(
                        "2026-01-31T14:30:59.123+01:00",
                        "26-01-15",
                        "3/25/2024 12:05 AM",
                        "Tue, March 5th, 2024",
                        "46037.5",
                        "20240229")),
                text -> {
                    WrittenDate date = WrittenDate.of(text);
                    assertThat((date.couldStartWithYear() && random.nextBoolean()
                                            ? date.startingWithYear()
                                            : date.local(date.provenDayFirst()))
                                    .getYear())
                            .as(text)
                            .isBetween(0, 9999);
                });
    }

    @Test
    void aCsvFileIsReadOrRejected() {
        assertThat(Stream.of(CSV, JOURNAL, DOWNLOAD)
                        .map(file -> read(file.getBytes(UTF_8)).size()))
                .containsExactly(2, 1, 1);
        fuzz(2 * ROUNDS, () -> damage(oneOf(CSV, JOURNAL, DOWNLOAD)), file -> read(file.getBytes(UTF_8)));
    }

    @Test
    void aWorkbookIsReadOrRejected() {
        assertThat(read(zip(WORKBOOK)))
                .containsExactly("{\"amount\":\"12.3\",\"date\":\"2026-01-15T12:00\",\"from\":\"a\",\"to\":\"b\"}");
        fuzz(ROUNDS, () -> oneOf(WORKBOOK.keySet().toArray(String[]::new)), name -> {
            Map<String, String> parts = new TreeMap<>(WORKBOOK);
            parts.compute(name, (key, xml) -> damage(xml));
            byte[] book = zip(parts);
            book[4 + random.nextInt(book.length - 4)] ^= (byte) (random.nextInt(4) == 0 ? random.nextInt(256) : 0);
            read(book);
        });
    }

    @Test
    void aWorkbookCannotMakeTheParserFetchOrHoldMuch() {
        String sound = WORKBOOK.get("xl/t.xml");
        Stream<String> padded = Stream.of(
                        "<x a='" + "x".repeat(2 << 20) + "'/>",
                        "<a>".repeat(100) + "</a>".repeat(100),
                        IntStream.range(0, 3000).mapToObj(i -> "<e" + i + "/>").collect(Collectors.joining()))
                .map(padding -> sound.replace("</sst>", padding + "</sst>"));
        Stream.concat(padded, Stream.of("<!DOCTYPE x [<!ENTITY e 'from'>]>" + sound.replace("from", "&e;")))
                .forEach(strings -> {
                    Map<String, String> parts = new TreeMap<>(WORKBOOK);
                    parts.put("xl/t.xml", strings);
                    assertThatThrownBy(() -> read(zip(parts))).hasMessageContaining("damaged workbook");
                });
    }

    private static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private List<String> read(byte[] file) {
        ImportOptions options = ImportOptions.of(Map.of());
        try (Table table = Tables.open(Files.write(folder.resolve("file"), file), options.forReading())) {
            List<String> rows = new ArrayList<>();
            Remarks remarks = new Remarks();
            ImportReader reading = new ImportReader(table, Import.Kind.TRANSFERS, options.forReading(), false);
            reading.inChunks(10, remarks, chunk -> chunk.forEach(read -> rows.add(Json.canonical(read.fields()))));
            Format1Keys.of(reading).ifPresent(FileIdentity.Format1::ways);
            remarks.requireNoFault();
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
