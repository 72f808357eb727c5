package io.tallyport.domain.ledger;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Sha256;
import java.time.Instant;
import java.util.Map;

/** One link of a ledger's history. {@code hash} covers this event and, through its predecessor's, all before it. */
public record Event(LedgerId ledger, long sequence, Instant recordedAt, Origin origin, Fact fact, String hash) {
    /** The event as the feed shows it, less its hash. */
    public Map<String, Object> content() {
        return Json.object(
                "ledger",
                ledger,
                "sequence",
                sequence,
                "type",
                fact.type(),
                "recordedAt",
                recordedAt,
                "keyId",
                origin.actor(),
                "idempotencyKey",
                origin.key(),
                "data",
                fact.data());
    }

    /** The hash that this event must have if it follows {@code previousHash}. */
    public String hashAfter(String previousHash) {
        return Sha256.hex(previousHash + Json.canonical(content()));
    }

    /** The event as the feed and webhooks show it. */
    public String json() {
        Map<String, Object> content = content();
        content.put("hash", hash);
        return Json.canonical(content);
    }
}
