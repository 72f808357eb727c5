package io.tallyport.mybatis.hold;

import io.tallyport.application.hold.HoldStore;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.domain.hold.Rise;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Figure;
import io.tallyport.mybatis.support.Row;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.jspecify.annotations.Nullable;

interface HoldMapper extends HoldStore {
    @Override
    default void insert(LedgerId ledger, List<Hold> holds) {
        insertRows(progress(ledger, holds)
                .text("from", Hold::from)
                .text("to", Hold::to)
                .text("asset", hold -> hold.amount().asset())
                .text("recorded", Hold::recordedAt)
                .text("description", Hold::description)
                .text("metadata", hold -> hold.metadata().jsonOrNull())
                .parameters());
    }

    @Insert("""
            insert into ${schema}holds (ledger_id, sequence, from_account, to_account, asset, amount, captured, status,
                               recorded_at, expires_at, description, metadata, rises)
            select #{ledger}, * from unnest(#{sequence}, #{from}, #{to}, #{asset}, #{amount}::numeric[],
                #{captured}::numeric[], #{status}, #{recorded}::timestamptz[], #{expires}::timestamptz[],
                #{description}, #{metadata}::jsonb[], #{rises}::jsonb[])""")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Hold> holds) {
        updateRows(progress(ledger, holds).parameters());
    }

    @Update("""
            update ${schema}holds h set captured = u.captured, status = u.status, amount = u.amount, expires_at = u.expires, rises = u.rises
            from unnest(#{sequence}, #{captured}::numeric[], #{status}, #{amount}::numeric[], #{expires}::timestamptz[], #{rises}::jsonb[])
                u (sequence, captured, status, amount, expires, rises)
            where h.ledger_id = #{ledger} and h.sequence = u.sequence""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Select("""
            select h.* from unnest(#{sequences}::bigint[]) wanted,
            lateral (select * from ${schema}holds where ledger_id = #{ledger} and sequence = wanted limit 1) h""")
    List<Hold> find(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select("""
            <script>
            select * from ${schema}holds where ledger_id = #{ledger} and #{before} > sequence
            <if test="account != null">and (from_account = #{account} or to_account = #{account})</if>
            <if test="status != null">
              and case when status = 'open' and #{now} >= expires_at then 'expired' else status end = #{status}
              <if test="status.code() == 'open'">and status = 'open'</if>
            </if>
            order by sequence desc limit #{limit}
            </script>""")
    List<Hold> search(
            LedgerId ledger,
            @Nullable AccountId account,
            @Nullable HoldStatus status,
            Instant now,
            long before,
            int limit);

    @Override
    @Select("""
            select sequence from ${schema}holds where ledger_id = #{ledger} and status = 'open' and expires_at <= #{now}
            order by expires_at, sequence limit #{limit}""")
    List<Long> due(LedgerId ledger, Instant now, int limit);

    @Override
    @Select(
            "select expires_at from ${schema}holds where ledger_id = #{ledger} and status = 'open' and expires_at is not null order by expires_at limit 1")
    Optional<Instant> nextExpiry(LedgerId ledger);

    @Override
    @Select("select distinct ledger_id from ${schema}holds where status = 'open' and expires_at <= #{now}")
    List<String> ledgersWithDue(Instant now);

    @Override
    default Map<String, BigDecimal> reserved(LedgerId ledger, Collection<String> accounts, @Nullable Instant dueAt) {
        return Figure.byAccount(reservedSums(ledger, accounts, dueAt));
    }

    @Select("""
            <script>
            select from_account as account, sum(amount - captured) as figure from ${schema}holds
            where ledger_id = #{ledger} and status = 'open' and from_account = any(#{accounts})
            <if test="dueAt != null">and #{dueAt} >= expires_at</if>
            group by from_account
            </script>""")
    List<Figure> reservedSums(LedgerId ledger, Collection<String> accounts, @Nullable Instant dueAt);

    @Override
    default Map<String, Long> openCounts(LedgerId ledger, Collection<String> accounts) {
        return Figure.counts(openSides(ledger, accounts));
    }

    @Select("""
            select from_account as account, count(*) as figure from ${schema}holds
            where ledger_id = #{ledger} and status = 'open' and from_account = any(#{accounts}) group by 1
            union all
            select to_account, count(*) from ${schema}holds
            where ledger_id = #{ledger} and status = 'open' and to_account = any(#{accounts}) group by 1""")
    List<Figure> openSides(LedgerId ledger, Collection<String> accounts);

    private static Columns<Hold> progress(LedgerId ledger, List<Hold> holds) {
        return new Columns<>(ledger, holds)
                .number("sequence", Hold::sequence)
                .text("amount", Hold::amount)
                .text("expires", Hold::expiresAt)
                .text("rises", hold -> Rise.jsonOrNull(hold.rises()))
                .text("captured", Hold::captured)
                .text("status", Hold::status);
    }

    static Hold hold(Row row) throws SQLException {
        return new Hold(
                row.ledger(),
                row.number("sequence"),
                new AccountId(row.text("from_account")),
                new AccountId(row.text("to_account")),
                row.money("amount"),
                row.money("captured"),
                row.code(HoldStatus.class, "status"),
                row.time("recorded_at"),
                row.timeOrNull("expires_at"),
                row.textOrNull("description"),
                row.metadata(),
                Rise.stored(row.object("rises")));
    }
}
