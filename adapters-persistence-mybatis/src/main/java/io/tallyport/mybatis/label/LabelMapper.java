package io.tallyport.mybatis.label;

import io.tallyport.application.label.LabelStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface LabelMapper extends LabelStore {
    @Override
    default void insert(LedgerId ledger, List<Labels> labels) {
        insertRows(columns(ledger, labels));
    }

    @Insert(
            "insert into ${schema}labels (ledger_id, kind, id, labels) select #{ledger}, * from unnest(#{kind}, #{id}, #{labels}::jsonb[])")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Labels> labels) {
        updateRows(columns(ledger, labels));
    }

    @Update("""
            update ${schema}labels l set labels = u.labels from unnest(#{kind}, #{id}, #{labels}::jsonb[]) u (kind, id, labels)
            where l.ledger_id = #{ledger} and l.kind = u.kind and l.id = u.id""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}labels where ledger_id = #{ledger} and kind = #{kind} and id = any(#{ids})")
    List<Labels> find(LedgerId ledger, Labels.Kind kind, Collection<String> ids);

    @Override
    @Select(
            "select * from ${schema}labels where ledger_id = #{ledger} and (kind, id) > (#{after.kind}, #{after.id}) order by kind, id limit #{limit}")
    List<Labels> list(LedgerId ledger, Labels.Id after, int limit);

    private static Map<String, Object> columns(LedgerId ledger, List<Labels> labels) {
        return new Columns<>(ledger, labels)
                .text("kind", row -> row.key().kind())
                .text("id", row -> row.key().id())
                .text("labels", row -> Json.canonical(row.values().values()))
                .parameters();
    }

    static Labels labels(Row row) throws SQLException {
        return new Labels(
                new Labels.Id(row.code(Labels.Kind.class, "kind"), row.text("id")),
                Metadata.stored(row.text("labels")));
    }
}
