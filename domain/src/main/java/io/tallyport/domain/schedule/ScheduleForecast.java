package io.tallyport.domain.schedule;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.transfer.TransferForecast;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a schedule's transfer would meet today, funds aside.
 *
 * @param accounts those that it names, itself or through its template
 * @param code null if it could post; a {@link Rejection.Reason} if its template no longer fits, or it is otherwise unsound
 * @param obstacle a sentence that says why it could not
 * @param ignoresATime whether its template has an {@code effectiveAt}
 */
@Internal
public record ScheduleForecast(
        List<String> accounts,
        @Nullable Coded code,
        @Nullable String obstacle,
        boolean ignoresATime) {
    /** Only reads, so it needs no lock. */
    public static Command<ScheduleForecast> of(Schedule schedule) {
        ScheduledTransfer transfer = new ScheduledTransfer(schedule.transfer());
        return new Command<>() {
            @Override
            public String subject() {
                return "schedule";
            }

            @Override
            public void declare(Needs needs) {
                transfer.command.declare(needs);
            }

            @Override
            public Decision<ScheduleForecast> decide(Book book) {
                return Decision.unchanged(of(transfer, book));
            }
        };
    }

    static ScheduleForecast of(ScheduledTransfer transfer, Book book) {
        try {
            Optional<Refusal> refusal = new TransferForecast(transfer.filled(book), book).obstacle();
            return new ScheduleForecast(
                    transfer.command.accounts(),
                    refusal.map(Refusal::code).orElse(null),
                    refusal.map(Refusal::detail).orElse(null),
                    transfer.command instanceof PostTemplate templated
                            && templated.require(book).transfer().containsKey("effectiveAt"));
        } catch (Rejection rejection) {
            return new ScheduleForecast(
                    transfer.command.accounts(), rejection.reason(), rejection.getMessage() + ".", false);
        }
    }

    /** What to tell of a live schedule whenever it is shown. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (obstacle != null) {
            warnings.add("It could not post today: " + obstacle);
        }
        if (ignoresATime) {
            warnings.add("Its template's effectiveAt is ignored: each occurrence is effective at its own time.");
        }
        return warnings;
    }
}
