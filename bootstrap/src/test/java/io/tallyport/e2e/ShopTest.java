package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShopTest extends OnBothAdapters {
    private static final String BOTH =
            "{'buyer':'reader','lines':[{'sku':'atlas','quantity':1},{'sku':'novel','quantity':1}]%s}";

    @BeforeEach
    void stockTheShelves() {
        api.open("reader", "120");
        api.open("shop", "0");
        Map.of("atlas", "100", "novel", "70").forEach((sku, price) -> {
            api.post("/items", "{'sku':'" + sku + "','name':'A book','price':'" + price + "','seller':'shop'}")
                    .is(201);
            api.move("/items/" + sku + "/restocks", "{'quantity':5}").is(201);
        });
    }

    private String state() {
        return api.balance("reader") + " " + api.get("/items").each("data", "stock");
    }

    @Test
    void anOrderTakesAllItsLinesOrNone() {
        assertThat(api.move("/orders", BOTH.formatted(""))
                        .refused("insufficient_funds")
                        .text("line"))
                .isEqualTo("1");
        api.move("/orders", "{'buyer':'reader','lines':[{'sku':'novel','quantity':1},{'sku':'map','quantity':1}]}")
                .refused("item_not_found");
        api.move("/orders", "{'buyer':'reader','lines':[{'sku':'novel','quantity':6}]}")
                .refused("out_of_stock");
        api.move("/orders", "{'buyer':'reader','lines':[{'sku':'novel','quantity':1.5}]}")
                .invalid("lines[0].quantity");
        api.move("/orders", "{'buyer':'world:stock:novel','lines':[{'sku':'novel','quantity':1}]}")
                .invalid("buyer");
        assertThat(state()).isEqualTo("120.00 [5, 5]");
    }

    @Test
    void aPartialOrderBuysWhatItCanAndIsRefusedOnlyIfThatIsNothing() {
        Api.Answer order =
                api.move("/orders", BOTH.formatted(",'partial':true"), "k").is(201);
        assertThat(order.each("lines", "status")).containsExactly("bought", "refused");
        assertThat(List.of(order.text("total"), order.text("lines/1/code")))
                .containsExactly("100.00", "insufficient_funds");
        assertThat(api.move("/orders", BOTH.formatted(",'partial':true"), "k").body())
                .isEqualTo(order.body());
        api.move("/orders", BOTH.formatted(",'partial':true")).refused("insufficient_funds");
        assertThat(state()).isEqualTo("20.00 [4, 5]");
    }

    @Test
    void anOrderKeepsItsPriceAndARefundReturnsTheStock() {
        Api.Answer order = api.move("/orders", "{'buyer':'reader','lines':[{'sku':'novel','quantity':1}]}")
                .is(201);
        assertThat(api.patch("/items/novel", "{'price':'90'}").is(200).text("price"))
                .isEqualTo("90.00");
        assertThat(api.get("/orders/" + order.id()).body()).isEqualTo(order.body());
        assertThat(api.get("/orders?account=reader").each("data", "lines/0/price"))
                .containsExactly("70.00");
        api.move("/transfers/" + order.text("transfer") + "/reversals", "{}").is(201);
        assertThat(state()).isEqualTo("120.00 [5, 5]");
        api.assertVerified();
    }

    @Test
    void anItemNeedsASellerAndAnExactPrice() {
        api.post("/items", "{'sku':'x','name':'X','price':'1','seller':'nobody'}")
                .refused("account_not_found");
        api.post("/items", "{'sku':'x','name':'X','price':'1.001','seller':'shop'}")
                .refused("too_many_decimals");
        api.post("/items", "{'sku':'novel','name':'A book','price':70,'seller':'shop'}")
                .is(200);
        api.post("/items", "{'sku':'novel','name':'A book','price':71,'seller':'shop'}")
                .is(409, "already_exists");
        api.post("/accounts", "{'id':'paris','asset':'EUR'}").is(201);
        api.patch("/items/novel", "{'seller':'paris'}").refused("asset_mismatch");
        api.move("/items/x/restocks", "{'quantity':1}").is(404, "not_found");
    }
}
