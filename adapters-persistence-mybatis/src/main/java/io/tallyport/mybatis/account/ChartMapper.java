package io.tallyport.mybatis.account;

import io.tallyport.application.account.ChartStore;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;

interface ChartMapper extends ChartStore {
    @Override
    default void insert(LedgerId ledger, List<ChartLine> lines) {
        insertRows(new Columns<>(ledger, lines)
                .text("id", ChartLine::key)
                .text("type", ChartLine::type)
                .text("name", ChartLine::name)
                .text("onUse", ChartLine::openOnUseJson)
                .parameters());
    }

    @Insert(
            "insert into ${schema}chart (ledger_id, id, type, name, open_on_use) select #{ledger}, * from unnest(#{id}, #{type}, #{name}, #{onUse}::jsonb[])")
    void insertRows(Map<String, Object> columns);

    @Override
    @Delete("delete from ${schema}chart where ledger_id = #{ledger} and id = any(#{prefixes})")
    void delete(LedgerId ledger, Collection<String> prefixes);

    @Override
    @Select("select * from ${schema}chart where ledger_id = #{ledger} and id = any(#{prefixes})")
    List<ChartLine> find(LedgerId ledger, Collection<String> prefixes);

    @Override
    @Select("select * from ${schema}chart where ledger_id = #{ledger} and id > #{after} order by id limit #{limit}")
    List<ChartLine> list(LedgerId ledger, String after, int limit);

    @Override
    @Select("select id, type, name, open_on_use is not null as opens from ${schema}chart where ledger_id = #{ledger}")
    List<Chart.Heading> headings(LedgerId ledger);

    static ChartLine line(Row row) throws SQLException {
        return new ChartLine(
                new ChartLine.Prefix(row.text("id")),
                row.code(AccountType.class, "type"),
                row.textOrNull("name"),
                ChartLine.OnUse.stored(row.object("open_on_use")),
                false);
    }

    static Chart.Heading heading(Row row) throws SQLException {
        return new Chart.Heading(
                row.text("id"),
                row.code(AccountType.class, "type"),
                row.textOrNull("name"),
                row.results().getBoolean("opens"));
    }
}
