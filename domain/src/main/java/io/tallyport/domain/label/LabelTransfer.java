package io.tallyport.domain.label;

import io.tallyport.domain.Internal;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;

/** Changes the labels of a transfer that has been posted. */
@Internal
public record LabelTransfer(LedgerId ledger, long sequence, LabelPatch patch) implements Command<Labelled<Transfer>> {
    @Override
    public String subject() {
        return "label";
    }

    private Labels.Id key() {
        return new Labels.Id(Labels.Kind.TRANSFER, RecordIds.TRANSFER.format(ledger, sequence));
    }

    @Override
    public void declare(Needs needs) {
        needs.want(new Reversible.Id(sequence));
        needs.want(key());
    }

    @Override
    public Decision<Labelled<Transfer>> decide(Book book) {
        Reversible posted =
                book.find(new Reversible.Id(sequence)).orElseThrow(() -> RecordIds.TRANSFER.notFound(key().id()));
        return Labels.patch(Decision.unchanged(posted.transfer()), key(), book, patch);
    }
}
