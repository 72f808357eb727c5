package io.tallyport.domain.order;

import static io.tallyport.domain.ledger.MemoryLedger.json;
import static io.tallyport.domain.ledger.MemoryLedger.rejects;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.ledger.MemoryLedger;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OrderRulesTest {
    private static final Sku PEN = new Sku("pen");
    private static final Sku INK = new Sku("ink");

    private final MemoryLedger ledger = new MemoryLedger();
    private final AccountId buyer = ledger.open("buyer", "10");
    private final AccountId shop = ledger.open("shop", "USD", Terms.DEFAULT);
    private final AddItem pen = new AddItem(PEN, "Pen", Amount.of("3"), shop);

    @BeforeEach
    void stock() {
        ledger.run(pen).orElseThrow();
        ledger.post(new Restock(PEN, new Quantity(5)));
    }

    private static PlaceOrder order(AccountId buyer, boolean partial, PlaceOrder.Wanted... lines) {
        return new PlaceOrder(buyer, List.of(lines), partial, Memo.NONE);
    }

    private static PlaceOrder.Wanted line(Sku sku, long quantity) {
        return new PlaceOrder.Wanted(sku, new Quantity(quantity));
    }

    private long inStock() {
        return ledger.run(pen).orElseThrow().stock().longValueExact();
    }

    @Test
    void anOrderIsAllOfItsLinesOrNone() {
        assertThat(ledger.refusal(order(buyer, false, line(PEN, 1), line(INK, 1))))
                .isEqualTo("item_not_found {line=1, sku=ink}");
        assertThat(ledger.last().fact().type() + ledger.last().fact().accounts())
                .isEqualTo("order.refused[buyer]");
        assertThat(ledger.refusal(order(buyer, false, line(PEN, 6))))
                .isEqualTo("out_of_stock {available=5, line=0, required=6, sku=pen}");
        assertThat(ledger.refusal(order(buyer, false, line(PEN, 5)))).startsWith("insufficient_funds");
        assertThat(ledger.refusal(order(new AccountId("nobody"), false, line(PEN, 1))))
                .startsWith("account_not_found");
        assertThat(inStock()).isEqualTo(5);
    }

    @Test
    void aPartialOrderBuysWhatItCanAndIsReplayedFromItsEvent() {
        PlaceOrder cart = order(buyer, true, line(INK, 1), line(PEN, 3), line(PEN, 1));
        Order order = ledger.run("cart", cart).orElseThrow();

        assertThat(json(ledger.last().fact().data()))
                .contains(
                        "'lines':[{'code':'item_not_found','quantity':1,'sku':'ink','status':'refused'},{'price':'3.00','quantity':3,'sku':'pen','status':'bought'},{'code':'insufficient_funds','price':'3.00','quantity':1,'sku':'pen','status':'refused'}]",
                        "'total':'9.00'");
        assertThat(ledger.last().fact().accounts())
                .containsExactly("buyer", "shop", "world:sold:pen", "world:stock:pen");
        assertThat(ledger.run("cart", cart)).isEqualTo(new Outcome.Done<>(order, true));
        assertThat(inStock()).isEqualTo(2);
        assertThat(ledger.refusal(order(buyer, true, line(INK, 1), line(PEN, 1))))
                .startsWith("item_not_found");
    }

    @Test
    void someOrdersMakeNoSense() {
        rejects("buyer must not be the seller", () -> ledger.run(order(shop, false, line(PEN, 1))));
        rejects("buyer must hold money", () -> ledger.run(order(PEN.stock(), false, line(PEN, 1))));
        rejects("lines must not be empty", () -> order(buyer, false));
        assertThat(new PlaceOrder(buyer, Collections.nCopies(500, line(PEN, 1)), false, Memo.NONE).weight())
                .isEqualTo(1000);
        rejects(
                "lines must be at most 500",
                () -> new PlaceOrder(buyer, Collections.nCopies(501, line(PEN, 1)), false, Memo.NONE));
        rejects("quantity must be from 1", () -> new Quantity(0));
        rejects("quantity must be from 1", () -> new Quantity(new Quantity(Quantity.MAX).value() + 1));
        rejects("There is no item ink", () -> ledger.run(new Restock(INK, new Quantity(1))));
    }

    @Test
    void anItemIsPricedInItsSellersAsset() {
        AccountId abroad = ledger.open("abroad", "JPY", Terms.DEFAULT);
        rejects("The item pen already exists", () -> ledger.run(new AddItem(PEN, "Pen", Amount.of("4"), shop)));
        rejects("name must not be blank", () -> new AddItem(INK, " ", Amount.of("4"), shop));
        rejects("name must not be blank", () -> new AmendItem(PEN, " ", null, null));
        rejects("There is no item ink", () -> ledger.run(new AmendItem(INK, null, null, null)));
        assertThat(ledger.refusal(new AddItem(INK, "Ink", Amount.of("1"), new AccountId("nobody"))))
                .startsWith("account_not_found");
        assertThat(ledger.last().fact().type()).isEqualTo("item.refused");
        assertThat(ledger.refusal(new AmendItem(PEN, null, null, abroad))).startsWith("asset_mismatch");
        assertThat(ledger.last().fact().type()).isEqualTo("item.refused");
        assertThat(ledger.refusal(new AmendItem(PEN, null, Amount.of("0.5"), abroad)))
                .startsWith("too_many_decimals");
        assertThat(ledger.run(new AmendItem(PEN, "Pen", null, null)).replayed()).isTrue();

        ledger.run(new AmendItem(PEN, "Quill", Amount.of("400"), abroad)).orElseThrow();
        assertThat(json(ledger.last().fact().data()))
                .isEqualTo("{'asset':'JPY','name':'Quill','price':'400','seller':'abroad','sku':'pen'}");
    }
}
