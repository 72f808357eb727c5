package io.tallyport.domain.template;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.transfer.TemplateVersion;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Posts a template: its latest version, or a pinned one. The request means its name, pin and parameters alone, so it is replayed whatever has
 * become of the template. A version that is stored in the same commit applies from the next.
 */
public final class PostTemplate implements TransferCommand {
    private final Template.Id id;
    private final @Nullable Long version;
    private final Metadata params;

    /** False on a schedule, where the occurrence says when it takes effect. */
    private final boolean dated;

    /** A command is declared several times and then decided, and filling it in once is enough. */
    private volatile @Nullable Filled filled;

    private record Filled(Template template, TransferCommand command) {}

    public PostTemplate(Template.Id id, Metadata params) {
        this(id, null, params);
    }

    /** A null {@code version} is the latest. */
    public PostTemplate(Template.Id id, @Nullable Long version, Metadata params) {
        this(id, version, params, true);
    }

    PostTemplate(Template.Id id, @Nullable Long version, Metadata params, boolean dated) {
        if (version != null && (version < 1 || version > Json.MAX_INTEGER)) {
            throw Rejection.invalid("version", "must be from 1 to " + Json.MAX_INTEGER);
        }
        this.id = id;
        this.version = version;
        this.params = params;
        this.dated = dated;
    }

    /** Null for the latest. */
    public @Nullable Long version() {
        return version;
    }

    public Template.Id id() {
        return id;
    }

    @Override
    public void declare(Needs needs) {
        Template template = (version == null
                        ? needs.want(id)
                        : needs.want(new PinnedTemplate.Id(id, version)).map(PinnedTemplate::template))
                .orElse(null);
        if (template != null) {
            try {
                fill(template).declare(needs);
            } catch (Rejection forThisRequestAlone) {
                // Thrown here it would fail the whole group. Deciding throws it again.
            }
        }
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        return decide(book, UnaryOperator.identity());
    }

    /** With a change to what it stands for, which must need no further records. */
    @Internal
    public Decision<Transfer> decide(Book book, UnaryOperator<TransferCommand> change) {
        Template template = require(book);
        Decision<Transfer> decision = change.apply(fill(template)).decide(book);
        if (!(decision instanceof Decision.Accepted<Transfer> posted)) {
            return decision;
        }
        Transfer transfer = posted.result()
                .retold(
                        posted.result().effectiveAt(),
                        posted.result().link().madeFrom(new TemplateVersion(id.value(), template.version())));
        return Decision.accept(transfer, posted.changes(), transfer);
    }

    /** Rejects a request that its template cannot be filled with. */
    public void check(Book book) {
        fill(require(book));
    }

    /** What it stands for in this book. It is rejected as by {@link #check}. */
    @Internal
    public TransferCommand filled(Book book) {
        return fill(require(book));
    }

    /** The version that it posts in this book. */
    @Internal
    public Template require(Book book) {
        if (version != null) {
            return book.find(new PinnedTemplate.Id(id, version))
                    .orElseThrow(() -> Rejection.invalid(
                            "version",
                            "must be one that exists, and there is no version " + version + " of the template " + id))
                    .template();
        }
        return book.findAsDeclared(id)
                .orElseThrow(
                        () -> Rejection.invalid("template", "must name a template, and there is none called " + id));
    }

    private TransferCommand fill(Template template) {
        Filled known = filled;
        if (known == null || !known.template().equals(template)) {
            known = new Filled(template, template.filledWith(params.values(), dated));
            filled = known;
        }
        return known.command();
    }

    @Override
    public int weight() {
        return StoredBody.USUAL_WEIGHT;
    }

    @Override
    public Map<String, Object> meaning() {
        return Json.object("operation", "template", "template", id, "version", version, "params", params.orNull());
    }

    /** With what it stood for, so that a refusal shows who would have paid whom. */
    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = new TreeMap<>(meaning());
        Filled known = filled;
        summary.putAll(
                Json.object("filled", known == null ? null : known.command().summary()));
        return summary;
    }

    /** None are known until the writer has read the template. */
    @Override
    public List<String> accounts() {
        Filled known = filled;
        return known == null ? List.of() : known.command().accounts();
    }

    @Internal
    public PostTemplate pinnedTo(long pinned) {
        return new PostTemplate(id, pinned, params, dated);
    }
}
