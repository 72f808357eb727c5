package io.tallyport.domain.order;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Facts;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.transfer.Link;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Posting;
import io.tallyport.domain.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A checkout: one transfer with a money leg and a stock leg for each line bought.
 *
 * @param partial whether each line is bought or refused by itself; otherwise it is all lines or none
 */
public record PlaceOrder(AccountId buyer, List<Wanted> lines, boolean partial, Memo memo)
        implements KeyedCommand<Order> {
    public static final int MAX_LINES = Transfer.MAX_LEGS / 2;

    /** A line as the buyer asks for it. */
    public record Wanted(Sku sku, Quantity quantity) {}

    public PlaceOrder {
        if (lines.isEmpty()) {
            throw Rejection.invalid("lines", "must not be empty");
        }
        if (lines.size() > MAX_LINES) {
            throw Rejection.tooLarge("lines", "must be at most " + MAX_LINES + ", since each makes two legs");
        }
        lines = List.copyOf(lines);
    }

    @Override
    public String subject() {
        return "order";
    }

    @Override
    public void declare(Needs needs) {
        buyer.declare(needs);
        for (Wanted line : lines) {
            needs.want(line.sku()).ifPresent(item -> needs.want(item.seller()));
            needs.want(line.sku().stock());
            needs.want(line.sku().sold());
        }
    }

    @Override
    public Decision<Order> decide(Book book) {
        Posting posting = new Posting(book);
        Account payer = posting.find(buyer).orElse(null);
        Refusal first = memo.check(book).orElse(null);
        if (first != null || payer == null) {
            return requireNonNullElse(first, buyer.notFound()).decision();
        }
        if (payer.asset().code().isStock()) {
            throw Rejection.invalid("buyer", "must hold money, not stock");
        }
        List<Order.Line> results = new ArrayList<>();
        for (Wanted line : lines) {
            Item item = book.find(line.sku()).orElse(null);
            Refusal refusal = buy(posting, line, item)
                    .map(found -> found.at("line", results.size()))
                    .orElse(null);
            if (refusal != null && !partial) {
                return refusal.decision();
            }
            first = first == null ? refusal : first;
            results.add(new Order.Line(
                    line.sku(),
                    line.quantity().value(),
                    item == null ? null : item.price().value(),
                    refusal == null ? null : refusal.code()));
        }
        if (posting.isEmpty()) {
            return requireNonNull(first).decision();
        }
        Facts facts = book.facts();
        Transfer transfer = facts.add(sequence -> posting.transfer(sequence, memo, Link.NONE));
        Money total = payer.balance().minus(posting.account(buyer).balance());
        Order order = facts.add(
                sequence -> new Order(
                        RecordIds.ORDER.format(book.ledger(), sequence),
                        transfer.id(),
                        buyer,
                        total,
                        book.now(),
                        results),
                placed -> placed.fact(transfer.accounts()));
        return facts.accept(order, posting.changes());
    }

    private Optional<Refusal> buy(Posting posting, Wanted line, @Nullable Item item) {
        Sku sku = line.sku();
        if (item == null) {
            return Optional.of(Refusal.Code.ITEM_NOT_FOUND.because("There is no item " + sku + ".", "sku", sku));
        }
        if (item.seller().equals(buyer)) {
            throw Rejection.invalid("buyer", "must not be the seller of " + sku);
        }
        Money units = sku.asset().money(line.quantity().decimal());
        Money stock = posting.account(sku.stock()).available();
        if (stock.isBelow(units)) {
            return Optional.of(Refusal.Code.OUT_OF_STOCK.because(
                    "Item " + sku + " has " + stock + " in stock, and " + units + " are wanted.",
                    "sku",
                    sku,
                    "available",
                    stock,
                    "required",
                    units));
        }
        // The stock leg must not fail once the money leg is in, so its one remaining check comes first.
        return posting.account(sku.sold())
                .checkCredit(units)
                .or(() -> posting.checkRoute(buyer, item.seller(), null))
                .or(() -> posting.moveOnCheckedRoute(
                        buyer, item.seller(), item.price().times(line.quantity().value())))
                .or(() -> posting.moveOnCheckedRoute(sku.stock(), sku.sold(), units));
    }

    @Override
    public int weight() {
        return 2 * lines.size();
    }

    @Override
    public Map<String, Object> meaning() {
        return memo.meaning(
                "order",
                "buyer",
                buyer,
                "partial",
                partial,
                "lines",
                lines.stream()
                        .map(line -> Json.object(
                                "sku", line.sku(), "quantity", line.quantity().value()))
                        .toList());
    }

    @Override
    public List<String> accounts() {
        return List.of(buyer.value());
    }

    @Override
    public Order replay(Fact fact) {
        return Order.of(fact);
    }
}
