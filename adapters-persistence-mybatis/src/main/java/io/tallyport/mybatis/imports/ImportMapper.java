package io.tallyport.mybatis.imports;

import io.tallyport.application.imports.Import;
import io.tallyport.application.imports.ImportStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.jspecify.annotations.Nullable;

interface ImportMapper extends ImportStore {
    @Override
    default void save(Import run) {
        upsertRow(run.ledger(), run, run.source());
    }

    @Insert("""
            insert into ${schema}imports (ledger_id, id, kind, status, row_count, posted, replayed, refused, started_at, updated_at,
                skipped, bytes_hash, cells_hash, reading, key_prefix)
            values (#{ledger}, #{run.id}, #{run.kind}, #{run.status}, #{run.rows}, #{run.posted}, #{run.replayed},
                    #{run.refused}, #{run.startedAt}, #{run.updatedAt},
                #{run.skipped}, #{source.bytes}, #{source.cells}, #{source.reading}, #{source.keyPrefix})
            on conflict (ledger_id, id) do update
            set status = excluded.status, posted = excluded.posted, replayed = excluded.replayed,
                refused = excluded.refused, updated_at = excluded.updated_at""")
    void upsertRow(LedgerId ledger, Import run, Import.@Nullable Source source);

    @Override
    default void lock(LedgerId ledger) {
        takeLock(ledger);
    }

    @Select(
            value =
                    "select pg_advisory_xact_lock(hashtextextended(${schemaName} || '/import/' || #{ledger}, 0)) is not null",
            affectData = true)
    boolean takeLock(LedgerId ledger);

    @Override
    @Select("""
            select * from ${schema}imports where ledger_id = #{ledger} and (bytes_hash = #{source.bytes} or cells_hash = #{source.cells}
                or reading = #{source.reading} or key_prefix = #{source.keyPrefix})
            order by posted desc, started_at desc limit #{limit}""")
    List<Import> related(LedgerId ledger, Import.Source source, int limit);

    @Override
    @Select("""
            select * from ${schema}imports where ledger_id = #{ledger} and kind = 'transfers' and reading is null and row_count = #{rows}
            order by started_at desc limit #{limit}""")
    List<Import> withoutSource(LedgerId ledger, long rows, int limit);

    @Override
    default void appendRefused(LedgerId ledger, String id, List<Import.RefusedRow> rows) {
        insertRefused(new Columns<>(ledger, rows)
                .with("id", id)
                .number("row", Import.RefusedRow::number)
                .text("code", Import.RefusedRow::code)
                .text("detail", Import.RefusedRow::detail)
                .text("content", Import.RefusedRow::content)
                .parameters());
    }

    @Insert("""
            insert into ${schema}import_refusals (ledger_id, import_id, file_row, code, detail, content)
            select #{ledger}, #{id}, * from unnest(#{row}, #{code}, #{detail}, #{content})""")
    void insertRefused(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}imports where ledger_id = #{ledger} and id = #{id}")
    Optional<Import> find(LedgerId ledger, String id);

    @Override
    @Select("select * from ${schema}imports where ledger_id = #{ledger} order by started_at desc, id limit #{limit}")
    List<Import> latest(LedgerId ledger, int limit);

    @Override
    @Select("""
            select * from ${schema}import_refusals where ledger_id = #{ledger} and import_id = #{id} and file_row > #{after}
            order by file_row limit #{limit}""")
    List<Import.RefusedRow> refused(LedgerId ledger, String id, long after, int limit);

    static Import run(Row row) throws SQLException {
        return new Import(
                row.ledger(),
                row.text("id"),
                row.code(Import.Kind.class, "kind"),
                row.code(Import.Status.class, "status"),
                row.number("row_count"),
                row.number("posted"),
                row.number("replayed"),
                row.number("refused"),
                row.time("started_at"),
                row.time("updated_at"),
                row.number("skipped"),
                row.textOrNull("reading") == null
                        ? null
                        : new Import.Source(
                                row.text("bytes_hash"),
                                row.text("cells_hash"),
                                row.text("reading"),
                                row.text("key_prefix")));
    }

    static Import.RefusedRow refusedRow(Row row) throws SQLException {
        return new Import.RefusedRow(row.number("file_row"), row.text("code"), row.text("detail"), row.text("content"));
    }
}
