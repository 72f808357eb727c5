package io.tallyport.mybatis.asset;

import io.tallyport.application.asset.AssetStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;

interface AssetMapper extends AssetStore {
    @Override
    default void insert(LedgerId ledger, List<Asset> assets) {
        insertRows(new Columns<>(ledger, assets)
                .text("code", Asset::code)
                .number("scale", Asset::scale)
                .parameters());
    }

    @Insert("insert into ${schema}assets (ledger_id, code, scale) select #{ledger}, * from unnest(#{code}, #{scale})")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}assets where ledger_id = #{ledger} and code = any(#{codes})")
    List<Asset> find(LedgerId ledger, Collection<String> codes);

    @Override
    @Select(
            "select * from ${schema}assets where ledger_id = #{ledger} and code > #{after} order by code limit #{limit}")
    List<Asset> list(LedgerId ledger, String after, int limit);

    static Asset asset(Row row) throws SQLException {
        return new Asset(new AssetCode(row.text("code")), (int) row.number("scale"));
    }
}
