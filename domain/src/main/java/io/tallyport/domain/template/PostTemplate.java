package io.tallyport.domain.template;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.TemplateVersion;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Posts the latest version of a template. The request means its name and parameters alone, so it is replayed whatever has
 * become of the template. A version that is stored in the same commit applies from the next.
 */
public final class PostTemplate implements TransferCommand {
    private final Template.Id id;
    private final Metadata params;

    /** A command is declared several times and then decided, and filling it in once is enough. */
    private volatile @Nullable Filled filled;

    private record Filled(Template template, TransferCommand command) {}

    public PostTemplate(Template.Id id, Metadata params) {
        this.id = id;
        this.params = params;
    }

    public Template.Id id() {
        return id;
    }

    @Override
    public void declare(Needs needs) {
        Template template = needs.want(id).orElse(null);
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
        Template template = require(book);
        Decision<Transfer> decision = fill(template).decide(book);
        if (!(decision instanceof Decision.Accepted<Transfer> posted)) {
            return decision;
        }
        Transfer transfer = posted.result()
                .retold(
                        posted.result().effectiveAt(),
                        new Link(null, List.of(), null, new TemplateVersion(id.value(), template.version())));
        return Decision.accept(transfer, posted.changes(), transfer);
    }

    /** Rejects a request that its template cannot be filled with. */
    public void check(Book book) {
        fill(require(book));
    }

    private Template require(Book book) {
        return book.findAsDeclared(id)
                .orElseThrow(
                        () -> Rejection.invalid("template", "must name a template, and there is none called " + id));
    }

    private TransferCommand fill(Template template) {
        Filled known = filled;
        if (known == null || !known.template().equals(template)) {
            known = new Filled(template, template.filledWith(params.values()));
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
        return Json.object("operation", "template", "template", id, "params", params.orNull());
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
}
