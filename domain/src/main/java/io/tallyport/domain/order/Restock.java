package io.tallyport.domain.order;

import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;
import java.util.Map;

/** Puts more of an item on the shelf. */
public record Restock(Sku sku, Quantity quantity) implements TransferCommand {
    @Override
    public void declare(Needs needs) {
        needs.want(sku);
        needs.want(sku.supply());
        needs.want(sku.stock());
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        if (book.find(sku).isEmpty()) {
            throw Rejection.notFound("item", sku);
        }
        return PostTransfer.of(sku.supply(), sku.stock(), new Amount(quantity.decimal()), Memo.NONE)
                .decide(book);
    }

    @Override
    public Map<String, Object> meaning() {
        return Json.object("operation", "restock", "sku", sku, "quantity", quantity.value());
    }

    @Override
    public List<String> accounts() {
        return List.of(sku.stock().value());
    }
}
