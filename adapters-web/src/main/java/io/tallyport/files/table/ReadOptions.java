package io.tallyport.files.table;

import io.tallyport.domain.Internal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What the caller says about a file, whatever way it came in. Null leaves it to the file to show. */
@Internal
public record ReadOptions(
        boolean dryRun,
        @Nullable Character decimalMark,
        @Nullable Boolean dayFirst,
        ZoneId zone,
        @Nullable Charset encoding,
        boolean yearFirst,
        ColumnMapping mapping) {}
