package io.tallyport.domain.approval;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What approving a request would do now.
 *
 * @param outlay empty if it would move nothing
 * @param code why it would not, as is {@code detail}
 */
@Internal
public record Prospect(
        Outlay outlay, @Nullable Coded code, @Nullable String detail) {
    private static final Outlay NOTHING = new Outlay(List.of());

    /** A command that only reads. */
    public static Command<Prospect> of(Approval.Id id) {
        return new Question(id);
    }

    private record Question(Approval.Id id) implements Command<Prospect> {
        @Override
        public String subject() {
            return "approval";
        }

        @Override
        public void declare(Needs needs) {
            WaitingRequest.declare(id, needs);
        }

        @Override
        public Decision<Prospect> decide(Book book) {
            Approval approval = id.require(book);
            return Decision.unchanged(
                    approval.verdict() == null
                            ? look(new WaitingRequest(approval), book)
                            : new Prospect(NOTHING, null, null));
        }

        private static Prospect look(WaitingRequest request, Book book) {
            try {
                Decision<?> decision = request.decide(book);
                return decision instanceof Decision.Refused<?> refused
                        ? new Prospect(
                                NOTHING,
                                refused.refusal().code(),
                                refused.refusal().detail())
                        : new Prospect(Outlay.of((Decision.Accepted<?>) decision, book), null, null);
            } catch (Rejection rejection) {
                return new Prospect(NOTHING, rejection.reason(), rejection.getMessage());
            }
        }
    }
}
