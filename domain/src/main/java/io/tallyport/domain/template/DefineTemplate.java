package io.tallyport.domain.template;

import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import java.util.List;
import java.util.Map;

/**
 * Stores a template. The same body again is no change, and another body is its next version.
 *
 * @param transfer the JSON of a transfer request, as maps and lists
 */
public record DefineTemplate(Template.Id id, Map<String, Object> transfer) implements Command<Template> {
    public DefineTemplate {
        transfer = StoredBody.of(transfer);
        TransferForm.check(transfer);
    }

    @Override
    public String subject() {
        return "template";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(id);
    }

    @Override
    public Decision<Template> decide(Book book) {
        Template latest = book.find(id).orElse(null);
        if (latest != null && latest.transfer().equals(transfer)) {
            return Decision.unchanged(latest);
        }
        Template next = Template.of(id.value(), latest == null ? 1 : latest.version() + 1, transfer);
        return Decision.accept(next, List.of(next), new Note(Template.EVENT, next.data()));
    }
}
