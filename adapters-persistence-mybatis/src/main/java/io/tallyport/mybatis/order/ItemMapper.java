package io.tallyport.mybatis.order;

import io.tallyport.application.order.ItemStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.order.Item;
import io.tallyport.domain.order.Sku;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface ItemMapper extends ItemStore {
    @Override
    default void insert(LedgerId ledger, List<Item> items) {
        insertRows(columns(ledger, items));
    }

    @Insert("""
            insert into ${schema}items (ledger_id, sku, name, price, asset, seller)
            select #{ledger}, * from unnest(#{sku}, #{name}, #{price}::numeric[], #{asset}, #{seller})""")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Item> items) {
        updateRows(columns(ledger, items));
    }

    @Update("""
            update ${schema}items i set name = u.name, price = u.price, asset = u.asset, seller = u.seller
            from unnest(#{sku}, #{name}, #{price}::numeric[], #{asset}, #{seller}) u (sku, name, price, asset, seller)
            where i.ledger_id = #{ledger} and i.sku = u.sku""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}items where ledger_id = #{ledger} and sku = any(#{skus})")
    List<Item> find(LedgerId ledger, Collection<String> skus);

    @Override
    @Select("select * from ${schema}items where ledger_id = #{ledger} and sku > #{after} order by sku limit #{limit}")
    List<Item> list(LedgerId ledger, String after, int limit);

    private static Map<String, Object> columns(LedgerId ledger, List<Item> items) {
        return new Columns<>(ledger, items)
                .text("sku", Item::sku)
                .text("name", Item::name)
                .text("price", Item::price)
                .text("asset", item -> item.price().asset())
                .text("seller", Item::seller)
                .parameters();
    }

    static Item item(Row row) throws SQLException {
        return new Item(
                new Sku(row.text("sku")), row.text("name"), row.money("price"), new AccountId(row.text("seller")));
    }
}
