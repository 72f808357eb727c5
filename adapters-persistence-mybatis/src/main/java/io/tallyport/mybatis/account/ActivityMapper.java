package io.tallyport.mybatis.account;

import io.tallyport.application.account.ActivityStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.apache.ibatis.annotations.Select;

interface ActivityMapper extends ActivityStore {
    @Override
    @Select("""
            select coalesce(sum(abs(e.amount)), 0) as amount, count(distinct e.sequence) as count
            from ${schema}entries e join ${schema}transfers t on t.ledger_id = e.ledger_id and t.sequence = e.sequence
            where e.ledger_id = #{ledger} and e.account_id = #{account} and e.recorded_at >= #{since}
                and (e.amount < 0) = #{debits} and t.reverses is null and (e.amount > 0 or t.hold is null)""")
    Sum moved(LedgerId ledger, AccountId account, boolean debits, Instant since);

    @Override
    @Select("""
            select coalesce(sum(case status when 'open' then amount else captured end), 0) as amount, count(*) as count
            from ${schema}holds
            where ledger_id = #{ledger} and from_account = #{account} and recorded_at >= #{since} and (status = 'open' or captured > 0)""")
    Sum reserved(LedgerId ledger, AccountId account, Instant since);

    @Override
    @Select("""
            select * from ${schema}holds
            where ledger_id = #{ledger} and from_account = #{account} and sequence > #{after} and recorded_at < #{since} and rises is not null
            order by sequence limit #{limit}""")
    List<Hold> raised(LedgerId ledger, AccountId account, Instant since, long after, int limit);

    static Sum sum(Row row) throws SQLException {
        return new Sum(row.decimal("amount"), row.number("count"));
    }
}
