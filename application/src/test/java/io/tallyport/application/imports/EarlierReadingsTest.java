package io.tallyport.application.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class EarlierReadingsTest {
    private static final Import.Source DAY_FIRST = new Import.Source("bytes", "cells", "dmy", "import:a:");
    private static final Import.Source MONTH_FIRST = new Import.Source("bytes", "cells", "mdy", "import:b:");

    private static Import run(Import.Source source, Import.Status status, long posted) {
        return new Import(
                new LedgerId("main"),
                "im_1",
                Import.Kind.TRANSFERS,
                status,
                5,
                posted,
                0,
                0,
                Instant.EPOCH,
                Instant.EPOCH,
                0,
                source);
    }

    @Test
    void aFileThatHasPostedOrStillMayIsRejectedWhenItIsReadAnotherWay() {
        for (Import earlier :
                List.of(run(DAY_FIRST, Import.Status.DONE, 1), run(DAY_FIRST, Import.Status.RUNNING, 0))) {
            assertThatThrownBy(new EarlierReadings(MONTH_FIRST, List.of(earlier))::requireNoOther)
                    .hasMessageContaining("imported as im_1");
        }
    }

    @Test
    void oneThatPostedNothingMayBeReadAnotherWayUnderKeysOfItsOwn() {
        EarlierReadings earlier = new EarlierReadings(MONTH_FIRST, List.of(run(DAY_FIRST, Import.Status.DONE, 0)));

        earlier.requireNoOther();

        assertThat(earlier.knownPrefix()).isEmpty();
        assertThat(earlier.newPrefix()).isEqualTo("import:b:");
    }

    @Test
    void theSameReadingAgainKeepsItsKeysWhateverOthersThereHaveBeen() {
        EarlierReadings earlier = new EarlierReadings(
                DAY_FIRST, List.of(run(MONTH_FIRST, Import.Status.DONE, 5), run(DAY_FIRST, Import.Status.DONE, 5)));

        earlier.requireNoOther();

        assertThat(earlier.knownPrefix()).contains("import:a:");
    }

    @Test
    void aReadingInAnotherZoneDoesNotShareTheKeysOfTheFirst() {
        Import.Source inBerlin = new Import.Source("bytes", "cells", "berlin", "import:a:");

        assertThat(new EarlierReadings(inBerlin, List.of(run(DAY_FIRST, Import.Status.DONE, 5))).newPrefix())
                .isEqualTo("import:berlin:");
    }
}
