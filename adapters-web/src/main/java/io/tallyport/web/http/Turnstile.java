package io.tallyport.web.http;

import io.tallyport.application.memory.Shares;
import java.io.IOException;
import java.time.Duration;

/** Bounds how many requests of one slow kind are in progress, so that they leave threads and connections to writes. */
public final class Turnstile {
    private final Shares places;
    private final Duration patience;

    /** Work that may write to the client. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    /** One ledger may have so many places. The node has half as many again, so that the others always find one. */
    public Turnstile(int places, Duration patience, String kind) {
        this.places = Shares.ofPlaces(places + Math.max(1, places / 2), places, kind);
        this.patience = patience;
    }

    /** For work that belongs to no ledger. */
    public <T> T pass(Work<T> work) throws IOException {
        return pass("", work);
    }

    public <T> T pass(String ledger, Work<T> work) throws IOException {
        try (Shares.Lease place = places.open(ledger)) {
            place.growTo(1, patience);
            return work.run();
        }
    }
}
