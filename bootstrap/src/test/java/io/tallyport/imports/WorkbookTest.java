package io.tallyport.imports;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class WorkbookTest extends WithFiles {
    /** A cover sheet, and one named March with a title, a header and one row of a, b and the given cells. */
    private static byte[] workbook(Consumer<Worksheet> cells) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Cover").value(0, 0, "Prepared for finance");
            Worksheet sheet = book.newWorksheet("March");
            sheet.value(0, 0, "Payments");
            List<String> header = List.of("From", "To", "Amount", "Date", "Key", "Description");
            header.forEach(name -> sheet.value(2, header.indexOf(name), name));
            sheet.value(3, 0, "a");
            sheet.value(3, 1, "b");
            cells.accept(sheet);
        }
        return bytes.toByteArray();
    }

    private Api.Answer preview(Consumer<Worksheet> cells) throws IOException {
        return api.send("POST", "/imports/transfers?dryRun=true&sheet=March", workbook(cells));
    }

    @Test
    void datesAndNumbersNeedNoOptionsAndItIsTheSameFileAsItsCsv() throws IOException {
        byte[] book = workbook(sheet -> {
            sheet.value(3, 2, 0.1 + 0.2 + 12);
            sheet.value(3, 3, LocalDateTime.parse("2026-02-03T14:30:00"));
            sheet.style(3, 3).format("dd/mm/yyyy hh:mm").set();
            sheet.value(3, 5, "Café <&> 😀");
        });

        assertThat(counts(api.importFile("transfers?sheet=march&decimal=comma&dateOrder=mdy", book)))
                .isEqualTo("1 0 0");
        assertThat(counts(post("", "from,to,amount,date,description\na,b,12.30,2026-02-03 14:30,Café <&> 😀")))
                .isEqualTo("0 1 0");
    }

    @Test
    void theWrongSheetNamesTheOthers() throws IOException {
        byte[] book = workbook(sheet -> sheet.value(3, 2, 1));

        assertThat(fault(api.send("POST", "/imports/transfers", book)))
                .contains("Prepared for finance", "sheet=", "March");
        assertThat(fault(api.send("POST", "/imports/transfers?sheet=April", book)))
                .contains("Cover, March");
    }

    @Test
    void whatACellsFormatSaysCounts() throws IOException {
        Function<String, Consumer<Worksheet>> formatted = format -> sheet -> {
            sheet.value(3, 2, 1.25);
            sheet.style(3, 2).format(format).set();
        };

        assertThat(preview(formatted.apply("\"$\"#,##0.00;[Red]-\"$\"#,##0.00"))
                        .is(200)
                        .text("preview/0/amount"))
                .isEqualTo("1.25");
        assertThat(fault(preview(formatted.apply("#,##0.00 [$€-407]")))).contains("Row 4", "marked €");
        assertThat(fault(preview(formatted.apply("0%")))).contains("125%");
        assertThat(fault(preview(formatted.apply("d-mmm")))).contains("is not an amount");
    }

    @Test
    void numbersThatASpreadsheetCannotHoldAreRefused() throws IOException {
        assertThat(fault(preview(sheet -> sheet.value(3, 2, 12345678901234567L))))
                .contains("rounded");
        assertThat(fault(preview(sheet -> {
                    sheet.value(3, 2, 1);
                    sheet.value(3, 4, 4201230000000000000L);
                })))
                .contains("rounded");
    }

    @Test
    void aSmallFileThatUnpacksPastTheLimitIsTooLarge() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int i = 0; i < 201; i++) {
                zip.write(new byte[1 << 20]);
            }
        }
        api.send("POST", "/imports/transfers", bytes.toByteArray()).is(413, "too_large");

        String shared = "x".repeat(30_000);
        preview(sheet -> IntStream.range(4, 8000).forEach(row -> sheet.value(row, 5, shared)))
                .is(413, "too_large");
    }
}
