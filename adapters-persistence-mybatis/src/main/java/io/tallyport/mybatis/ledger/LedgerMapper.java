package io.tallyport.mybatis.ledger;

import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Exchange;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.ibatis.annotations.Insert;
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

    /** The advisory lock is a queue. Without it, each commit would wake all who wait for the row, to race for it. */
    @Override
    @Select(value = """
            select * from ${schema}ledgers
            where id = #{ledger} and (select pg_advisory_xact_lock(hashtextextended(${schemaName} || '/head/' || #{ledger}, 0)) is not null)
            for update""", affectData = true)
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
    default <T> T readTogether(Supplier<T> reads) {
        return Exchange.read(reads, this::send);
    }

    @Override
    default void together(Runnable writes) {
        Exchange.write(writes, false, this::send);
    }

    @Override
    default void finishWith(Runnable writes) {
        Exchange.write(writes, true, this::send);
    }

    @Select("the statements of the exchange")
    List<Long> send(Exchange exchange);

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
