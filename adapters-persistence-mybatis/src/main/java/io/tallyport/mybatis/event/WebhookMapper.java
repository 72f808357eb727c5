package io.tallyport.mybatis.event;

import io.tallyport.application.event.Webhook;
import io.tallyport.application.event.WebhookStore;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface WebhookMapper extends WebhookStore {
    @Override
    default void insert(Webhook webhook) {
        insertRow(webhook, webhook.types().toArray(String[]::new));
    }

    @Insert("""
            insert into ${schema}webhooks (ledger_id, id, url, types, secret, created_at, delivered_through, failures, due_at)
            values (#{w.ledger}, #{w.id}, #{w.url}, #{types}, #{w.secret}, #{w.createdAt},
                    #{w.progress.deliveredThrough}, #{w.progress.failures}, #{w.progress.dueAt})""")
    void insertRow(@Param("w") Webhook webhook, String[] types);

    @Override
    @Delete("delete from ${schema}webhooks where ledger_id = #{ledger} and id = #{id}")
    boolean delete(LedgerId ledger, String id);

    @Override
    @Update("""
            update ${schema}webhooks
            set delivered_through = #{progress.deliveredThrough}, failures = #{progress.failures},
                due_at = #{progress.dueAt}, last_error = #{progress.lastError}
            where ledger_id = #{ledger} and id = #{id} and due_at = #{expectedDueAt}""")
    boolean advance(LedgerId ledger, String id, Instant expectedDueAt, Webhook.Progress progress);

    @Override
    @Select("select * from ${schema}webhooks where ledger_id = #{ledger} order by id")
    List<Webhook> list(LedgerId ledger);

    @Override
    @Select("""
            select w.* from ${schema}webhooks w join ${schema}ledgers l on l.id = w.ledger_id
            where w.due_at <= #{now} and w.delivered_through < l.sequence order by w.due_at limit #{limit}""")
    List<Webhook> due(Instant now, int limit);

    static Webhook webhook(Row row) throws SQLException {
        return new Webhook(
                row.ledger(),
                row.text("id"),
                row.text("url"),
                row.list("types"),
                row.text("secret"),
                row.time("created_at"),
                new Webhook.Progress(
                        row.number("delivered_through"),
                        (int) row.number("failures"),
                        row.time("due_at"),
                        row.textOrNull("last_error")),
                row.number("plain_ids_through"));
    }
}
