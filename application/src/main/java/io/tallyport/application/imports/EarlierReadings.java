package io.tallyport.application.imports;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The imports that have read the same file as {@code source}, under these options or others. */
record EarlierReadings(Import.Source source, List<Import> imports) {
    private static final int CONSIDERED = 1000;

    static EarlierReadings of(ImportStore store, LedgerId ledger, Import.Source source, Instant now) {
        return new EarlierReadings(
                source,
                store.related(ledger, source, CONSIDERED).stream()
                        .map(run -> run.seenAt(now))
                        .toList());
    }

    /** Once a reading has posted, sending it again is safe, whatever other readings there have been. */
    void requireNoOther() {
        List<Import> effective = imports.stream()
                .filter(run -> run.posted() + run.replayed() > 0 || run.status() != Import.Status.DONE)
                .toList();
        if (!effective.isEmpty() && effective.stream().noneMatch(this::isSameReading)) {
            throw conflict(effective.get(0));
        }
    }

    static Rejection conflict(Import earlier) {
        return new Rejection(
                Rejection.Reason.ALREADY_EXISTS,
                null,
                "This file was imported as " + earlier.id()
                        + ", where it was read differently. Nothing was posted. To post it a second time as it is read now, set again=true.",
                Map.of("import", earlier.id()));
    }

    /** The prefix that this reading has had before, if it has been imported. */
    Optional<String> knownPrefix() {
        return imports.stream()
                .filter(this::isSameReading)
                .map(run -> requireNonNull(run.source()).keyPrefix())
                .findFirst();
    }

    /** The zone is no part of the usual prefix, so a reading that differs only in its zone needs one of its own. */
    String newPrefix() {
        boolean taken = imports.stream()
                .anyMatch(run -> requireNonNull(run.source()).keyPrefix().equals(source.keyPrefix()));
        return taken ? "import:" + source.reading() + ":" : source.keyPrefix();
    }

    private boolean isSameReading(Import run) {
        return requireNonNull(run.source()).reading().equals(source.reading());
    }
}
