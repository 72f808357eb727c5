package io.tallyport.application.imports;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.IdempotencyKey;
import org.jspecify.annotations.Nullable;

/** How a row will end, unless funds are lacking or the ledger changes first. */
public record Forecast(
        End end,
        @Nullable IdempotencyKey key,
        @Nullable String code,
        @Nullable String detail) {
    /** The three ends. */
    public enum End implements Coded {
        POST,
        REPLAY,
        REFUSE
    }

    static Forecast of(End end) {
        return new Forecast(end, null, null, null);
    }

    static Forecast refused(Coded code, @Nullable String detail) {
        return new Forecast(End.REFUSE, null, code.code(), detail);
    }

    Forecast under(@Nullable IdempotencyKey used) {
        return new Forecast(end, used, code, detail);
    }
}
