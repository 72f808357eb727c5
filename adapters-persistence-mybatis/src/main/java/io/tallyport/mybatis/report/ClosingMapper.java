package io.tallyport.mybatis.report;

import io.tallyport.application.report.BalanceLine;
import io.tallyport.application.report.ClosingStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;

interface ClosingMapper extends ClosingStore {
    @Override
    default void lock(LedgerId ledger) {
        takeLock(ledger);
    }

    @Select(
            value =
                    "select pg_advisory_xact_lock(hashtextextended(${schemaName} || '/closing/' || #{ledger}, 0)) is not null",
            affectData = true)
    boolean takeLock(LedgerId ledger);

    @Override
    default boolean keepsRevisions() {
        return true;
    }

    @Override
    default void append(LedgerId ledger, Instant through, List<BalanceLine> lines) {
        revise(ledger, through, Revision.first(lines));
    }

    @Override
    default void revise(LedgerId ledger, Instant through, List<Revision> revisions) {
        revise(ledger, through, 0, revisions);
    }

    @Override
    default List<Revision> revisions(LedgerId ledger, Instant through, Collection<String> accounts) {
        return revisions(ledger, through, 0, accounts);
    }

    @Override
    default List<BalanceLine> list(LedgerId ledger, Instant through, String after, int limit) {
        return list(ledger, through, 0, after, limit);
    }

    @Override
    default void revise(LedgerId ledger, Instant through, long round, List<Revision> revisions) {
        insertRows(new Columns<>(ledger, revisions)
                .with("through", through)
                .with("round", round)
                .text("account", row -> row.line().account())
                .text("asset", row -> row.line().balance().asset())
                .text("balance", row -> row.line().balance())
                .number("revision", Revision::number)
                .parameters());
    }

    @Insert("""
            insert into ${schema}closing_balances (ledger_id, closed_through, round, account_id, asset, balance, revision)
            select #{ledger}, #{through}, #{round}, * from unnest(#{account}, #{asset}, #{balance}::numeric[], #{revision})""")
    void insertRows(Map<String, Object> columns);

    @Override
    default List<Revision> revisions(LedgerId ledger, Instant through, long round, Collection<String> accounts) {
        return revisionRows(ledger, through, round, accounts);
    }

    @Override
    default List<BalanceLine> list(LedgerId ledger, Instant through, long round, String after, int limit) {
        return lastRows(ledger, through, round, after, limit);
    }

    /** No statistics know a closing that is being written. The limit keeps this to one index probe for each account. */
    @Select("""
            select c.* from unnest(#{accounts}) wanted, lateral (
                select * from ${schema}closing_balances
                where ledger_id = #{ledger} and closed_through = #{through} and round = #{round} and account_id = wanted
                order by revision limit 2147483647) c
            order by c.account_id, c.revision""")
    List<Revision> revisionRows(LedgerId ledger, Instant through, long round, Collection<String> accounts);

    @Select("""
            select * from ${schema}closing_balances c
            where ledger_id = #{ledger} and closed_through = #{through} and round = #{round} and account_id > #{after} and revision = (
                select max(revision) from ${schema}closing_balances
                where ledger_id = #{ledger} and closed_through = #{through} and round = #{round} and account_id = c.account_id)
            order by account_id limit #{limit}""")
    List<BalanceLine> lastRows(LedgerId ledger, Instant through, long round, String after, int limit);

    static Revision revision(Row row) throws SQLException {
        return new Revision(line(row), (int) row.number("revision"));
    }

    static BalanceLine line(Row row) throws SQLException {
        return new BalanceLine(row.text("account_id"), row.money("balance"));
    }
}
