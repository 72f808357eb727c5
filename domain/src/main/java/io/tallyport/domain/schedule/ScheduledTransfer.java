package io.tallyport.domain.schedule;

import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.StoredBody;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The transfer of a schedule: written out, or a template with its parameters. */
final class ScheduledTransfer {
    /** Refusals that waiting does not cure, and that an edit was most likely meant to. */
    private static final Set<Refusal.Code> HOPELESS = Set.of(
            Refusal.Code.ACCOUNT_NOT_FOUND,
            Refusal.Code.ACCOUNT_CLOSED,
            Refusal.Code.ASSET_MISMATCH,
            Refusal.Code.TOO_MANY_DECIMALS,
            Refusal.Code.SPLIT_MISMATCH);

    final TransferCommand command;

    ScheduledTransfer(Map<String, Object> body) {
        command = StoredBody.scheduled(body);
    }

    /** The body as it is stored, if it is one that a schedule may have. */
    static Map<String, Object> checked(Map<String, ?> given) {
        Map<String, Object> body = StoredBody.of(given);
        if (body.containsKey("effectiveAt")) {
            throw Rejection.invalid(
                    "transfer.effectiveAt", "cannot be given: each occurrence is effective at its own time");
        }
        StoredBody.scheduled(body);
        return body;
    }

    /** With its template filled in, which may be rejected. */
    TransferCommand filled(Book book) {
        return command instanceof PostTemplate templated ? templated.filled(book) : command;
    }

    /** Whether both ask for the same, however their amounts are spelled. */
    boolean isSameAs(ScheduledTransfer other, Book book) {
        if (command.meaning().equals(other.command.meaning())) {
            return true;
        }
        try {
            return command instanceof PostTemplate one
                    && other.command instanceof PostTemplate two
                    && one.id().equals(two.id())
                    && Objects.equals(one.version(), two.version())
                    && filled(book).meaning().equals(other.filled(book).meaning());
        } catch (Rejection oneDoesNotFit) {
            return false;
        }
    }

    /** Rejects what is a mistake whatever becomes of the accounts. */
    void requireSound(Book book) {
        try {
            filled(book);
        } catch (Rejection rejection) {
            throw String.valueOf(rejection.field()).startsWith("transfer") ? rejection : rejection.within("transfer");
        }
        ScheduleForecast outlook = ScheduleForecast.of(this, book);
        if (outlook.code() == Refusal.Code.TOO_MANY_DECIMALS) {
            throw Rejection.invalid(
                    command instanceof PostTemplate ? "transfer.params" : "transfer.amount",
                    "cannot be paid: " + outlook.obstacle());
        }
    }

    /** What a retry posts: what was owed then, unless that can never post and the schedule says something else by now. */
    static ScheduledTransfer toRetry(Map<String, Object> then, Map<String, Object> now, Book book) {
        ScheduledTransfer owed = new ScheduledTransfer(then);
        Coded obstacle =
                then.equals(now) ? null : ScheduleForecast.of(owed, book).code();
        return obstacle instanceof Rejection.Reason
                        || (obstacle instanceof Refusal.Code code && HOPELESS.contains(code))
                ? new ScheduledTransfer(now)
                : owed;
    }
}
