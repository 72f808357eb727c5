package io.tallyport.mybatis.journal;

import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.EntryStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.transfer.Entry;
import io.tallyport.mybatis.support.Figure;
import io.tallyport.mybatis.support.Row;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Select;

interface EntryMapper extends EntryStore {
    @Override
    @Select(
            "select * from ${schema}entries where ledger_id = #{ledger} and sequence = any(#{sequences}::bigint[]) order by sequence, line")
    List<EntryLine> ofTransfers(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select("""
            select * from ${schema}entries
            where ledger_id = #{ledger} and account_id = #{account}
              and (recorded_at, version) < (#{before.time}, #{before.version})
            order by recorded_at desc, version desc limit #{limit}""")
    List<EntryLine> before(LedgerId ledger, AccountId account, EntryLine.Position before, int limit);

    @Override
    @Select("""
            select * from ${schema}entries
            where ledger_id = #{ledger} and account_id = #{account}
              and (recorded_at, version) > (#{after.time}, #{after.version}) and recorded_at <= #{through}
              and (#{withBackdated} or effective_at >= recorded_at)
            order by recorded_at, version limit #{limit}""")
    List<EntryLine> recorded(
            LedgerId ledger,
            AccountId account,
            EntryLine.Position after,
            Instant through,
            boolean withBackdated,
            int limit);

    @Override
    @Select("""
            select * from ${schema}entries
            where ledger_id = #{ledger} and account_id = #{account} and effective_at < recorded_at
              and (effective_at, version) > (#{after.time}, #{after.version}) and effective_at <= #{through}
            order by effective_at, version limit #{limit}""")
    List<EntryLine> backdated(LedgerId ledger, AccountId account, EntryLine.Position after, Instant through, int limit);

    @Override
    default Map<String, BigDecimal> recordedBalances(LedgerId ledger, Collection<String> accounts, Instant at) {
        return Figure.byAccount(lastBalances(ledger, accounts, at));
    }

    @Select("""
            select account, latest.balance_after as figure from unnest(#{accounts}) account,
            lateral (select balance_after from ${schema}entries
                     where ledger_id = #{ledger} and account_id = account and recorded_at <= #{at}
                     order by recorded_at desc, version desc limit 1) latest""")
    List<Figure> lastBalances(LedgerId ledger, Collection<String> accounts, Instant at);

    @Override
    default Map<String, BigDecimal> backdatedAcross(LedgerId ledger, Collection<String> accounts, Instant at) {
        return Figure.byAccount(backdatedSums(ledger, accounts, at));
    }

    @Select("""
            select account_id as account, sum(amount) as figure from ${schema}entries
            where ledger_id = #{ledger} and account_id = any(#{accounts})
              and effective_at < recorded_at and effective_at <= #{at} and recorded_at > #{at}
            group by account_id""")
    List<Figure> backdatedSums(LedgerId ledger, Collection<String> accounts, Instant at);

    @Override
    default Map<String, BigDecimal> balancesThrough(
            LedgerId ledger, Collection<String> accounts, Instant at, long sequence) {
        return Figure.byAccount(balanceSums(ledger, accounts, at, sequence));
    }

    @Select("""
            select id as account, coalesce((
                select balance_after from ${schema}entries
                where ledger_id = #{ledger} and account_id = a.id and recorded_at <= #{at} and sequence + 0 <= #{sequence}
                order by recorded_at desc, version desc limit 1), 0) + coalesce((
                select sum(amount) from ${schema}entries
                where ledger_id = #{ledger} and account_id = a.id and effective_at < recorded_at
                    and effective_at <= #{at} and recorded_at > #{at} and sequence + 0 <= #{sequence}), 0) as figure
            from ${schema}accounts a where ledger_id = #{ledger} and id = any(#{accounts})""")
    List<Figure> balanceSums(LedgerId ledger, Collection<String> accounts, Instant at, long sequence);

    @Override
    @Select("""
            select * from ${schema}entries
            where ledger_id = #{ledger} and sequence > #{after} and sequence <= #{through} and (effective_at <= #{at} or version = 1)
            order by sequence limit #{limit}""")
    List<EntryLine> backdatedOrFirst(LedgerId ledger, long after, long through, Instant at, int limit);

    @Override
    default Map<String, BigDecimal> atYearEnd(
            LedgerId ledger, Collection<String> accounts, Instant after, Instant through, boolean byRecordedTime) {
        return Figure.byAccount(yearEndSums(ledger, accounts, after, through, byRecordedTime));
    }

    /** The few marked transfers are found first, and the concatenation keeps the planner off each account's history. */
    @Select("""
        select account_id as account, sum(amount) as figure from ${schema}entries
        where ledger_id = #{ledger} and account_id || '' = any(#{accounts})
            and sequence = any(array(select sequence from ${schema}transfers where ledger_id = #{ledger} and year_end))
            and case when #{byRecordedTime} then recorded_at else effective_at end > #{after}
            and case when #{byRecordedTime} then recorded_at else effective_at end <= #{through}
        group by account_id""")
    List<Figure> yearEndSums(
            LedgerId ledger, Collection<String> accounts, Instant after, Instant through, boolean byRecordedTime);

    static EntryLine line(Row row) throws SQLException {
        return new EntryLine(
                row.number("sequence"),
                row.time("recorded_at"),
                row.time("effective_at"),
                Entry.of(
                        row.text("account_id"),
                        row.text("asset"),
                        row.decimal("amount"),
                        row.decimal("balance_after"),
                        row.number("version")));
    }
}
