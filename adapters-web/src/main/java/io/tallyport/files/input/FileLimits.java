package io.tallyport.files.input;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;

/** How large any uploaded file may be. */
@Internal
public final class FileLimits {
    public static final long MAX_ROWS = 1_000_000;
    public static final long MAX_BYTES = 200L << 20;
    public static final int MAX_ROW_CHARACTERS = 128 * 1024;

    private FileLimits() {}

    public static Rejection tooManyRows() {
        return Rejection.tooLarge("file", "must have at most 1,000,000 rows");
    }

    public static Rejection tooManyBytes() {
        return Rejection.tooLarge(
                "file", "must be at most 200 MiB, which for a workbook or a zip is counted after unpacking");
    }
}
