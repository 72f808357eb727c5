package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import java.nio.ByteBuffer;

/**
 * A command and who sent it.
 *
 * @param <R> what the caller gets back
 */
public record Request<R>(Command<R> command, Origin origin) {
    public Request {
        if ((command instanceof KeyedCommand) != (origin.key() != null)) {
            throw new IllegalArgumentException(
                    "A command has an idempotency key if, and only if, it is a KeyedCommand");
        }
    }

    public static <R> Request<R> of(String actor, Command<R> command) {
        return new Request<>(command, Origin.of(actor));
    }

    public static <R> Request<R> of(String actor, IdempotencyKey key, KeyedCommand<R> command) {
        // 64 bits are plenty: a fingerprint is only ever compared with the one other under the same key.
        long fingerprint =
                ByteBuffer.wrap(Sha256.of(Json.canonical(command.meaning()))).getLong();
        return new Request<>(command, new Origin(actor, key, fingerprint));
    }
}
