package io.tallyport.web.http;

import io.tallyport.application.boundary.UnavailableException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Bounds how many requests of one slow kind are in progress, so that they leave threads and connections to writes. */
public final class Turnstile {
    private final Semaphore places;
    private final Duration patience;
    private final String kind;

    /** Work that may write to the client. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    public Turnstile(int places, Duration patience, String kind) {
        this.places = new Semaphore(places, true);
        this.patience = patience;
        this.kind = kind;
    }

    public <T> T pass(Work<T> work) throws IOException {
        try {
            if (!places.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new UnavailableException("Too many " + kind + " are in progress.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("The service is stopping.", e);
        }
        try {
            return work.run();
        } finally {
            places.release();
        }
    }
}
