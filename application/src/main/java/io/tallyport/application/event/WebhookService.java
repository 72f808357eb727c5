package io.tallyport.application.event;

import io.tallyport.application.access.Secrets;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.UnavailableException;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.time.SandboxClock;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Registers webhooks. */
@ApplicationService
public class WebhookService {
    public static final int MAX_PER_LEDGER = 100;
    private static final Pattern TYPE = Pattern.compile("[a-z_]{1,32}\\.([a-z_]{1,32}|\\*)");

    private final WebhookStore webhooks;
    private final LedgerStore ledgers;
    private final WebhookSender sender;
    private final Transactions transactions;
    private final Clock clock;

    /** A webhook, and how many events it is behind. */
    public record Status(Webhook webhook, long lag) {}

    public WebhookService(
            WebhookStore webhooks, LedgerStore ledgers, WebhookSender sender, Transactions transactions, Clock clock) {
        this.webhooks = webhooks;
        this.ledgers = ledgers;
        this.sender = sender;
        this.transactions = transactions;
        this.clock = SandboxClock.real(clock);
    }

    /** The transaction begins after the address check, which may wait on DNS. */
    @Boundary(propagation = Propagation.NEVER)
    public Webhook create(LedgerId ledger, String url, List<String> types) {
        Text.checkPresent("url", url, 2000);
        if (types.size() > 100
                || !types.stream().allMatch(type -> TYPE.matcher(type).matches())) {
            throw Rejection.invalid(
                    "types", "must be at most 100 event types, each like transfer.posted or transfer.*");
        }
        sender.checkUrl(url);
        return transactions.call(TransactionSpec.REQUIRED, scope -> {
            if (webhooks.list(ledger).size() >= MAX_PER_LEDGER) {
                throw Rejection.invalid("url", "cannot be added: a ledger may have " + MAX_PER_LEDGER + " webhooks");
            }
            Instant now = Times.micros(clock.instant());
            Webhook webhook = new Webhook(
                    ledger,
                    Secrets.id("wh"),
                    url,
                    List.copyOf(types),
                    "whsec_" + Base64.getEncoder().encodeToString(Secrets.bytes(32)),
                    now,
                    new Webhook.Progress(ledgers.require(ledger).sequence(), 0, now, null));
            webhooks.insert(webhook);
            return webhook;
        });
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public List<Status> list(LedgerId ledger) {
        long head = ledgers.require(ledger).sequence();
        return webhooks.list(ledger).stream()
                .map(webhook -> new Status(webhook, head - webhook.progress().deliveredThrough()))
                .toList();
    }

    /** Switches a webhook on, to be tried at once, or off. Either way it keeps its place in the events. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public void enable(LedgerId ledger, String id, boolean enabled) {
        reschedule(ledger, id, enabled, webhook -> webhook.isEnabled() == enabled);
    }

    /** Has a failing webhook tried at once, without waiting out its backoff. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public void retry(LedgerId ledger, String id) {
        reschedule(
                ledger,
                id,
                true,
                webhook -> !webhook.isEnabled() || webhook.progress().failures() == 0);
    }

    private void reschedule(LedgerId ledger, String id, boolean enabled, Predicate<Webhook> isAsWanted) {
        // A delivery may move the due time in between, at most a few times a second.
        for (int attempt = 0; attempt < 10; attempt++) {
            Webhook webhook = webhooks.list(ledger).stream()
                    .filter(found -> found.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> Rejection.notFound("webhook", id));
            Webhook.Progress was = webhook.progress();
            Instant dueAt = enabled ? Times.micros(clock.instant()) : Webhook.NEVER;
            if (isAsWanted.test(webhook)
                    || webhooks.advance(
                            ledger,
                            id,
                            was.dueAt(),
                            new Webhook.Progress(was.deliveredThrough(), was.failures(), dueAt, was.lastError()))) {
                return;
            }
        }
        throw new UnavailableException("The webhook is busy.");
    }

    @Boundary
    public void delete(LedgerId ledger, String id) {
        if (!Secrets.isId(id) || !webhooks.delete(ledger, id)) {
            throw Rejection.notFound("webhook", id);
        }
    }
}
