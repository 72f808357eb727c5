package io.tallyport.application.ledger;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.approval.UnderPolicy;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Request;

/**
 * Who acts on which ledger. Use cases trust it: roles are checked where a key is presented.
 *
 * @param actor recorded with each event: an API key's id, or any name that Java code chooses
 * @param policy of the key or the person. Java code has none.
 */
public record Caller(LedgerId ledger, String actor, Policy policy) {
    public Caller {
        Text.checkPresent("actor", actor, 128);
    }

    public Caller(LedgerId ledger, String actor) {
        this(ledger, actor, Policy.NONE);
    }

    /** A request sent by itself, which waits for approval if the policy asks for one. */
    @Internal
    public <R> Request<R> request(IdempotencyKey key, KeyedCommand<R> command) {
        return UnderPolicy.of(Request.of(actor, key, command), policy, true);
    }

    /** A request that is part of something larger, and so cannot wait. */
    @Internal
    public <R> Request<R> atOnce(Request<R> request) {
        return UnderPolicy.of(request, policy, false);
    }
}
