package io.tallyport.files.bank;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded lines, written in each format and read again. */
class WrittenAndReadTest {
    private static final long SEED = Long.getLong("tallyport.test.seed", 1);
    private static final List<String> WORDS =
            List.of("Rent", "Müller", "INV-1001", "a/b", "22/03,", "16,", "50%", "D", "Ltd.", "Total gas", "^", "!");
    private static final DateTimeFormatter SHORT = DateTimeFormatter.ofPattern("yyMMdd");

    private record Line(LocalDate day, BigDecimal amount, BigDecimal fee, String text) {
        String mark(String out, String in) {
            return amount.signum() < 0 ? out : in;
        }
    }

    private final Random random = new Random(SEED);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"mt942", "Rpt", "Ntfctn", "bai2", "qif", "stripe", "paypal", "zip"})
    void everyLineComesBack(String format) {
        for (int round = 0; round < 60; round++) {
            boolean fees = format.matches("stripe|paypal");
            List<Line> lines = Stream.generate(() -> line(fees))
                    .limit(1 + random.nextInt(20))
                    .toList();
            byte[] file = format.equals("zip")
                    ? Samples.zip(
                            "1",
                            new String(write("mt942", lines.subList(0, 1)).getBytes(UTF_8), ISO_8859_1),
                            "2",
                            new String(
                                    write("bai2", lines.subList(1, lines.size()))
                                            .getBytes(UTF_8),
                                    ISO_8859_1))
                    : write(format, lines)
                            .replace("\n", random.nextBoolean() ? "\n" : "\r\n")
                            .getBytes(UTF_8);

            assertThat(Samples.read(folder, file, "dateOrder=mdy", "dryRun=false").stream()
                            .filter(line -> line.contains("|")))
                    .as("seed %d, round %d", SEED, round)
                    .isEqualTo(lines.stream()
                            .flatMap(line -> Stream.of(
                                            line.day() + " " + line.amount() + "||" + line.text() + "|",
                                            line.day() + " " + line.fee().negate() + "||Fee for: " + line.text() + "|")
                                    .limit(line.fee().signum() == 0 ? 1 : 2))
                            .toList());
        }
    }

    private Line line(boolean fees) {
        long cents = (1 + random.nextLong(1L << random.nextInt(1, 40))) * (random.nextBoolean() ? 1 : -1);
        return new Line(
                LocalDate.of(2025, 12, 1).plusDays(random.nextInt(400)),
                BigDecimal.valueOf(cents, 2),
                BigDecimal.valueOf(fees ? random.nextInt(-1, 4) * 35L : 0, 2),
                "For "
                        + random.ints(1 + random.nextInt(5), 0, WORDS.size())
                                .mapToObj(WORDS::get)
                                .collect(Collectors.joining(" ")));
    }

    private static String write(String format, List<Line> lines) {
        return switch (format) {
            case "mt942" ->
                join(
                        lines,
                        ":20:1\n:25:5\n:34F:EUR0,\n",
                        "-\n",
                        line -> ":61:%s%s%s%sNTRFNONREF\n:86:%s\n"
                                .formatted(
                                        line.day().format(SHORT),
                                        line.day().format(SHORT).substring(2),
                                        line.mark("D", "C"),
                                        line.amount().abs().toString().replace('.', ','),
                                        line.text()));
            case "bai2" ->
                join(
                        lines,
                        "01,A,B,260101,0000,1,,,2/\n",
                        "99,0,0,0/\n",
                        line -> "02,B,A,1,%s,,EUR,2/\n03,5,/\n16,%s,%s,Z,,,%s\n49,,3/\n98,,1,5/\n"
                                .formatted(
                                        line.day().format(SHORT),
                                        line.mark("451", "195"),
                                        line.amount().abs().unscaledValue(),
                                        line.text()));
            case "qif" ->
                join(
                        lines,
                        "!Type:Bank\n",
                        "",
                        line -> String.format(
                                Locale.ROOT,
                                "D%d/%2d'%d\nT%,.2f\nP%s\n^\n",
                                line.day().getMonthValue(),
                                line.day().getDayOfMonth(),
                                line.day().getYear() % 100,
                                line.amount(),
                                line.text()));
            case "stripe" ->
                join(
                        lines,
                        "balance_transaction_id,created,gross,fee,net,description\n",
                        "",
                        line -> ",%s 10:00:00,%s,%s,%s,\"%s\"\n"
                                .formatted(
                                        line.day(),
                                        line.amount(),
                                        line.fee(),
                                        line.amount().subtract(line.fee()),
                                        line.text()));
            case "paypal" ->
                join(
                        lines,
                        "Date,Name,Gross,Fee,Net,Transaction ID\n",
                        "",
                        line -> String.format(
                                Locale.ROOT,
                                "%tm/%<td/%<tY,\"%s\",\"%,.2f\",%s,\"%,.2f\",\n",
                                line.day(),
                                line.text(),
                                line.amount(),
                                line.fee().negate(),
                                line.amount().subtract(line.fee())));
            default ->
                join(
                        lines,
                        "<Document><BkToCstmrX><" + format + ">",
                        "</" + format + "></BkToCstmrX></Document>",
                        line ->
                                "<Ntry><Amt Ccy='EUR'>%s</Amt><CdtDbtInd>%s</CdtDbtInd><BookgDt><Dt>%s</Dt></BookgDt><AddtlNtryInf>%s</AddtlNtryInf></Ntry>\n"
                                        .formatted(
                                                line.amount().abs(),
                                                line.mark("DBIT", "CRDT"),
                                                line.day(),
                                                line.text()));
        };
    }

    private static String join(List<Line> lines, String start, String end, Function<Line, String> writer) {
        return lines.stream().map(writer).collect(Collectors.joining("", start, end));
    }
}
