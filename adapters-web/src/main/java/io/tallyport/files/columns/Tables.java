package io.tallyport.files.columns;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.files.csv.CsvTable;
import io.tallyport.files.table.ReadOptions;
import io.tallyport.files.table.Table;
import io.tallyport.files.workbook.XlsxTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/** Opens a file as the table that it is. */
@Internal
public final class Tables {
    private Tables() {}

    /** Knows a workbook by its content. */
    public static Table open(Path file, ReadOptions options) throws IOException {
        String mark;
        try (InputStream in = Files.newInputStream(file)) {
            mark = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (mark.equals("504b0304")) {
            return XlsxTable.of(file, options.mapping().sheet());
        }
        if (mark.equals("d0cf11e0")) {
            throw Rejection.invalid(
                    "file", "is an .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV");
        }
        if (options.mapping().sheet() != null) {
            throw Rejection.invalid("sheet", "is for a workbook, and this file is none");
        }
        return new CsvTable(file, options.encoding());
    }
}
