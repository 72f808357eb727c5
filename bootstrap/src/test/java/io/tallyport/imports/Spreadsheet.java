package io.tallyport.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Opens a CSV file and saves it again, changing what spreadsheets change. */
record Spreadsheet(char separator, char decimalMark, Charset charset, boolean rewritesTimes) {
    static final List<Spreadsheet> ALL = List.of(
            new Spreadsheet(',', '.', UTF_8, false),
            new Spreadsheet(';', ',', Charset.forName("windows-1252"), false),
            new Spreadsheet(';', ',', UTF_8, true),
            new Spreadsheet('\t', ',', StandardCharsets.UTF_16, false));

    static List<CSVRecord> rows(String csv) throws IOException {
        return CSVParser.parse(csv.substring(1), CSVFormat.RFC4180).getRecords();
    }

    byte[] save(List<CSVRecord> rows) {
        CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
        return rows.stream()
                .map(row -> format.format(row.stream().map(this::cell).toArray()) + "\r\n")
                .collect(Collectors.joining())
                .getBytes(charset);
    }

    private String cell(String text) {
        if (text.equalsIgnoreCase("true")) {
            return decimalMark == ',' ? "WAHR" : "TRUE";
        }
        if (text.matches("(?i)\\d{1,2}/\\d{1,2}|\\d{4}-\\d\\d|mar\\d")
                || (decimalMark == ',' && text.matches("\\d\\d?\\.\\d"))) {
            return "01-Feb";
        }
        if (rewritesTimes && text.matches("\\d{4}-\\d\\d-\\d\\dT.*")) {
            return text.replaceFirst("(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d:\\d\\d).*", "$3.$2.$1 $4");
        }
        if (decimalMark == ',' && text.matches("\\d{1,3}\\.\\d{3}")) {
            return text.replace(".", "");
        }
        if (text.strip().matches("-?\\d+(\\.\\d+)?(E\\d)?")) {
            BigDecimal number = new BigDecimal(text.strip())
                    .round(new java.math.MathContext(10))
                    .stripTrailingZeros();
            return (number.precision() - number.scale() > 11
                            ? String.format(Locale.ROOT, "%.5E", number)
                            : number.toPlainString())
                    .replace('.', decimalMark);
        }
        return text.replace("\r\n", "\n");
    }
}
