package io.tallyport.mybatis;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.domain.ledger.LedgerId;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Select;

@Mapper
interface ClosingMapper extends ClosingStore {
    @Override
    default void append(LedgerId ledger, Instant through, List<BalanceLine> lines) {
        insertRows(new Columns<>(ledger, lines)
                .with("through", through)
                .text("account", BalanceLine::account)
                .text("asset", line -> line.balance().asset())
                .text("balance", BalanceLine::balance)
                .parameters());
    }

    @Insert("""
            insert into closing_balances (ledger_id, closed_through, account_id, asset, balance)
            select #{ledger}, #{through}, * from unnest(#{account}, #{asset}, #{balance}::numeric[])""")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select("""
            select * from closing_balances
            where ledger_id = #{ledger} and closed_through = #{through} and account_id > #{after}
            order by account_id limit #{limit}""")
    List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit);

    static BalanceLine line(Row row) throws SQLException {
        return new BalanceLine(row.text("account_id"), row.money("balance"));
    }
}
