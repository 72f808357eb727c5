package io.tallyport.domain.ledger;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Explanation;
import io.tallyport.domain.input.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The ledger's "no" to a well-formed command. It changes nothing, is recorded, and is replayed under its key. */
public record Refusal(Code code, String detail, Map<String, Object> facts) {
    /** Every reason to refuse. docs/reference/conventions.md gives their precedence. */
    public enum Code implements Coded {
        ACCOUNT_NOT_FOUND(
                "An account that the body names does not exist.",
                "account",
                "Check the id, or open the account. A line of the chart with `openOnUse` opens accounts for you."),
        ASSET_NOT_FOUND(
                "The asset is no currency, and has not been defined.",
                "asset",
                "Check the code, or define the asset with its scale."),
        ASSET_MISMATCH(
                "Two things that must be in one asset are not.",
                "account expected actual",
                "For an exchange, send a leg in each asset, through accounts of your own."),
        TOO_MANY_DECIMALS(
                "An amount has more decimals than its asset. Nothing is rounded for you.",
                "asset scale amount",
                "Round it as your business requires."),
        INSUFFICIENT_FUNDS(
                "The payer has less available above its floor than is needed. Open holds count against it.",
                "account available required minBalance",
                "Tell the payer, and try again once there is money."),
        BALANCE_LIMIT_EXCEEDED(
                "The recipient would go above its ceiling, or a figure above 38 digits.",
                "account balance maxBalance",
                "Send less, or raise `maxBalance`."),
        ACCOUNT_FROZEN(
                "An account is frozen, and takes no movement.",
                "account",
                "Read its history to see who froze it and why. Setting its status to open unfreezes it."),
        ACCOUNT_CLOSED("An account is closed, which is final.", "account", "Use another account."),
        ACCOUNT_NOT_EMPTY(
                "The account to close has a balance, or an open hold on either side.",
                "account balance openHolds",
                "Sweep it, and capture or release its holds."),
        CONDITION_FAILED(
                "An account is not as the transfer's conditions require.",
                "account version expected available required",
                "Read the account again, and decide afresh."),
        HOLD_NOT_OPEN(
                "The hold has been captured, released or has expired.",
                "hold holdStatus",
                "Look at `holdStatus`. If the payment is still owed, post a transfer or place a new hold."),
        EXCEEDS_HOLD(
                "A capture is for more than remains, or a new total is below what has been captured.",
                "hold remaining required captured",
                "Raise the hold first, or capture what remains."),
        EXCEEDS_ORIGINAL(
                "The reversal would send back more than is left of the transfer.",
                "transfer remaining required",
                "Read the transfer's reversals: it may have been refunded already."),
        NOT_REVERSIBLE("The transfer is itself a reversal.", "transfer", "Post a new transfer."),
        ITEM_NOT_FOUND("An order names an item that does not exist.", "sku", "Check the SKU, or add the item."),
        OUT_OF_STOCK(
                "An item has fewer units than the order wants.",
                "sku available required",
                "Order fewer, or restock. With `partial`, the other lines are still bought."),
        PERIOD_CLOSED(
                "It would take effect in a period that has been closed.",
                "closedThrough",
                "Leave out `effectiveAt`, so that it counts now."),
        BEFORE_ORIGINAL(
                "The reversal would take effect before the transfer that it reverses.",
                "transfer originalEffectiveAt",
                "Give a later `effectiveAt`, or none."),
        SPLIT_MISMATCH(
                "The shares come to more than the amount, or leave some with no weight to take it.",
                "amount shares",
                "Give one share a weight. If a fixed fee exceeds a small amount, charge more or cap the fee."),
        VELOCITY_LIMIT_EXCEEDED(
                "An account would go over one of its limits.",
                "account on per required remaining remainingCount windowEnd",
                "Send at most what remains, or wait until `windowEnd`."),
        SCHEDULE_ENDED(
                "The schedule is cancelled or completed, and cannot change.",
                "schedule scheduleStatus",
                "Create another."),
        AMBIGUOUS_REVERSAL(
                "Money in this transfer went in a circle, as with cashback, so one amount pro rata could be gross or net.",
                "transfer",
                "Name the legs, and how much of each to send back."),
        NOT_LATEST_CLOSING(
                "Only the latest closing that stands can be reopened.",
                "closing closedThrough",
                "Reopen the later ones first. If it has been reopened already, there is nothing to do."),
        APPROVAL_PENDING(
                "The key's request is waiting for approval. Sent by itself over HTTP, it is answered 202 instead.",
                "approval",
                "Send it again later, or follow the approval. This is the one refusal that is not final."),
        APPROVAL_REJECTED(
                "The request was rejected, or nobody decided it in seven days.",
                "approval reason",
                "Read the reason. To ask again, use a new key."),
        EXCEEDS_APPROVAL(
                "The request was approved, but by then it would have moved more than was shown, or between other accounts.",
                "approval",
                "Ask again under a new key, so that the approver sees the present amounts.");

        @SuppressWarnings("ImmutableEnumChecker") // It is a record of strings.
        private final Explanation explanation;

        Code(String meaning, String fields, String advice) {
            explanation = new Explanation(meaning, fields, advice);
        }

        @Internal
        public Explanation explanation() {
            return explanation;
        }

        /** A refusal whose facts are alternating names and values. */
        public Refusal because(String detail, @Nullable Object... facts) {
            return new Refusal(this, detail, Json.object(facts));
        }
    }

    public static final String EVENT_SUFFIX = ".refused";

    /** The one event that answers a request for the time being. A later one has its key again. */
    @Internal
    public static final String PENDING_EVENT = "approval.requested";

    public static Refusal periodClosed(Head head) {
        return Code.PERIOD_CLOSED.because(
                "The books are closed through " + head.closedThrough() + ". Use a later time.",
                "closedThrough",
                head.closedThrough());
    }

    /** The refusal that {@code fact} records, if it records one. */
    public static Optional<Refusal> of(Fact fact) {
        if (fact.type().equals(PENDING_EVENT)) {
            return Optional.of(Code.APPROVAL_PENDING.because(
                    "The request is waiting for approval, as " + fact.data().get("id") + ".", "approval", fact.data()));
        }
        if (!fact.type().endsWith(EVENT_SUFFIX)) {
            return Optional.empty();
        }
        Map<String, Object> data = fact.data();
        return Optional.of(new Refusal(
                Coded.parse(Code.class, "code", Json.text(data, "code")),
                Json.text(data, "detail"),
                Json.child(data, "facts", Map.<String, Object>of())));
    }

    /** Adds the position, from 0, of the leg or line that was refused. */
    public Refusal at(String position, int index) {
        Map<String, Object> more = new TreeMap<>(facts);
        more.put(position, (long) index);
        return new Refusal(code, detail, more);
    }

    public <R> Decision<R> decision() {
        return new Decision.Refused<>(this);
    }

    @Internal
    public Fact fact(Command<?> command, Book book) {
        Map<String, Object> data = Json.object("code", code, "detail", detail, "facts", facts);
        List<String> accounts = List.of();
        if (command instanceof KeyedCommand<?> keyed) {
            data.put("request", keyed.summary());
            accounts = keyed.accounts(book);
        }
        return new Note(command.subject() + EVENT_SUFFIX, data, accounts);
    }
}
