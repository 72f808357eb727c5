package io.tallyport.mybatis.report;

import io.tallyport.application.report.MarkStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;

interface MarkMapper extends MarkStore {
    String OF_MARK = " from ${schema}entries where ledger_id = #{ledger} and account_id = #{mark.account} and ";
    String SUM = "select #{mark.account} as account_id, coalesce(sum(amount), 0) as amount, count(*) as read" + OF_MARK;
    String STEPS =
            " as instant, sum(amount) as amount, count(*) as entries from ${schema}entries where ledger_id = #{ledger} and account_id = #{account} and version <= #{version} and ";
    String BACKDATED_BY_RECORD = "recorded_at - effective_at > interval '0'";

    @Override
    default void lock(LedgerId ledger) {
        takeLock(ledger);
    }

    @Select(
            value =
                    "select pg_advisory_xact_lock(hashtextextended(${schemaName} || '/marks/' || #{ledger}, 0)) is not null",
            affectData = true)
    boolean takeLock(LedgerId ledger);

    @Override
    @Delete("delete from ${schema}balance_marks where ledger_id = #{ledger} and account_id = #{account}")
    void delete(LedgerId ledger, String account);

    @Override
    default void insert(LedgerId ledger, List<Mark> marks) {
        insertRows(new Columns<>(ledger, marks)
                .text("account", Mark::account)
                .text("instant", Mark::instant)
                .text("amount", Mark::amount)
                .number("version", Mark::version)
                .text("recorded", Mark::recordedAt)
                .parameters());
    }

    @Insert("""
            insert into ${schema}balance_marks (ledger_id, account_id, instant, amount, version, recorded_at)
            select #{ledger}, * from unnest(#{account}, #{instant}::timestamptz[], #{amount}::numeric[], #{version}, #{recorded}::timestamptz[])""")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select(
            "select account_id from ${schema}balance_marks where ledger_id = #{ledger} and account_id = any(#{accounts}) and instant = #{instant}")
    List<String> markedAt(LedgerId ledger, Collection<String> accounts, Instant instant);

    @Override
    @Select("""
            select * from ${schema}balance_marks where ledger_id = #{ledger} and account_id = #{account} and instant <= #{through}
            order by instant desc limit 1""")
    Optional<Mark> last(LedgerId ledger, String account, Instant through);

    @Override
    @Select("""
            select * from ${schema}balance_marks where ledger_id = #{ledger}
                and account_id = (select min(account_id) from ${schema}balance_marks where ledger_id = #{ledger} and account_id > #{after})
            order by instant limit #{limit}""")
    List<Mark> ofNextAccount(LedgerId ledger, String after, int limit);

    @Override
    @Select("""
            select account_id, coalesce(sum(amount) filter (where recorded_at > #{at}), 0) as amount, count(*) as read from ${schema}entries
            where ledger_id = #{ledger} and account_id = any(#{accounts}) and effective_at < recorded_at and effective_at <= #{at}
            group by account_id""")
    List<Sum> across(LedgerId ledger, Collection<String> accounts, Instant at);

    @Override
    @Select(SUM + "effective_at < recorded_at and effective_at > #{mark.instant} and effective_at <= #{through}")
    Sum takingEffect(LedgerId ledger, Mark mark, Instant through);

    @Override
    @Select(SUM + BACKDATED_BY_RECORD + " and recorded_at > #{mark.instant} and recorded_at <= #{through}")
    Sum recorded(LedgerId ledger, Mark mark, Instant through);

    @Override
    @Select("select #{mark.account} as account_id, count(*) as read,"
            + " coalesce(sum(amount) filter (where effective_at <= #{mark.instant} and recorded_at > #{mark.instant}), 0) as amount"
            + OF_MARK + BACKDATED_BY_RECORD + " and (recorded_at, version) > (#{mark.recordedAt}, #{mark.version})")
    Sum newer(LedgerId ledger, Mark mark);

    @Override
    @Select("select effective_at" + STEPS
            + "effective_at < recorded_at and effective_at > #{after} group by 1 order by 1 limit #{limit}")
    List<Step> stepsByEffect(LedgerId ledger, String account, long version, Instant after, int limit);

    @Override
    @Select("select recorded_at" + STEPS + BACKDATED_BY_RECORD
            + " and recorded_at > #{after} group by 1 order by 1 limit #{limit}")
    List<Step> stepsByRecord(LedgerId ledger, String account, long version, Instant after, int limit);

    static Mark mark(Row row) throws SQLException {
        return new Mark(
                row.text("account_id"),
                row.time("instant"),
                row.decimal("amount"),
                row.number("version"),
                row.time("recorded_at"));
    }

    static Sum sum(Row row) throws SQLException {
        return new Sum(row.text("account_id"), row.decimal("amount"), row.number("read"));
    }

    static Step step(Row row) throws SQLException {
        return new Step(row.time("instant"), row.decimal("amount"), row.number("entries"));
    }
}
