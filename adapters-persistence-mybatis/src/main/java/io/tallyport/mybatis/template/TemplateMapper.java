package io.tallyport.mybatis.template;

import io.tallyport.application.template.TemplateStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface TemplateMapper extends TemplateStore {
    @Override
    default void insert(LedgerId ledger, List<Template> templates) {
        insertRows(columns(ledger, templates));
    }

    @Insert(
            "insert into ${schema}templates (ledger_id, id, version, transfer) select #{ledger}, * from unnest(#{id}, #{version}, #{transfer}::jsonb[])")
    void insertRows(Map<String, Object> columns);

    @Override
    default void update(LedgerId ledger, List<Template> templates) {
        updateRows(columns(ledger, templates));
    }

    @Update("""
            update ${schema}templates t set version = u.version, transfer = u.transfer
            from unnest(#{id}, #{version}, #{transfer}::jsonb[]) u (id, version, transfer)
            where t.ledger_id = #{ledger} and t.id = u.id""")
    void updateRows(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}templates where ledger_id = #{ledger} and id = any(#{ids})")
    List<Template> find(LedgerId ledger, Collection<String> ids);

    @Override
    @Select("select * from ${schema}templates where ledger_id = #{ledger} and id > #{after} order by id limit #{limit}")
    List<Template> list(LedgerId ledger, String after, int limit);

    private static Map<String, Object> columns(LedgerId ledger, List<Template> templates) {
        return new Columns<>(ledger, templates)
                .text("id", Template::key)
                .number("version", Template::version)
                .text("transfer", template -> Json.canonical(template.transfer()))
                .parameters();
    }

    static Template template(Row row) throws SQLException {
        return Template.of(row.text("id"), row.number("version"), row.object("transfer"));
    }
}
