package io.tallyport.mybatis;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Lang;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface LedgerMapper extends LedgerStore {
    @Override
    default boolean create(Head head) {
        return insertRow(head.ledger(), head);
    }

    @Insert("""
            insert into ${schema}ledgers (id, sequence, hash, recorded_at)
            values (#{ledger}, #{head.sequence}, decode(#{head.hash}, 'hex'), #{head.recordedAt})
            on conflict do nothing""")
    boolean insertRow(LedgerId ledger, Head head);

    @Override
    @Select(value = "select * from ${schema}ledgers where id = #{ledger} for update", affectData = true)
    Optional<Head> lock(LedgerId ledger);

    @Override
    default void save(Head head) {
        updateRow(head.ledger(), head);
    }

    @Update("""
            update ${schema}ledgers
            set sequence = #{head.sequence}, hash = decode(#{head.hash}, 'hex'), recorded_at = #{head.recordedAt},
                closed_through = #{head.closedThrough,jdbcType=TIMESTAMP_WITH_TIMEZONE}
            where id = #{ledger}""")
    void updateRow(LedgerId ledger, Head head);

    @Override
    default void advance(Head from, Head to, Collection<String> keys, Collection<String> otherKeys) {
        advanceRow(to.ledger(), from.hash(), to, keys, otherKeys);
    }

    /** The cast is how plain SQL raises an error, which stops the statements that were sent with this one. */
    @Update("""
            with moved as (
                update ${schema}ledgers
                set sequence = #{head.sequence}, hash = decode(#{head.hash}, 'hex'), recorded_at = #{head.recordedAt},
                    closed_through = #{head.closedThrough,jdbcType=TIMESTAMP_WITH_TIMEZONE}
                where id = #{ledger} and hash = decode(#{from}, 'hex')
                    and not exists (select from unnest(#{keys}) wanted, lateral (
                        select from ${schema}events where ledger_id = #{ledger} and idempotency_key = wanted limit 1) used)
                    and not exists (select from unnest(#{otherKeys}) wanted, lateral (
                        select from ${schema}transfers where ledger_id = #{ledger} and idempotency_key = wanted limit 1) used)
                returning 1)
            select cast(case count(*) when 1 then '1' else 'Tallyport will decide this group again' end as integer) from moved""")
    void advanceRow(LedgerId ledger, String from, Head head, Collection<String> keys, Collection<String> otherKeys);

    @Override
    default void together(Runnable writes) {
        Exchange exchange = Exchange.of(writes);
        if (!exchange.isEmpty()) {
            send(exchange);
        }
    }

    @Lang(Exchange.Language.class)
    @Update("the statements of the exchange")
    void send(Exchange exchange);

    @Override
    @Select("select * from ${schema}ledgers where id = #{ledger}")
    Optional<Head> find(LedgerId ledger);

    @Override
    @Select("select * from ${schema}ledgers where id > #{after} order by id limit #{limit}")
    List<Head> list(String after, int limit);

    static Head head(Row row) throws SQLException {
        return new Head(
                new LedgerId(row.text("id")),
                row.number("sequence"),
                row.hash(),
                row.time("recorded_at"),
                row.timeOrNull("closed_through"));
    }
}
