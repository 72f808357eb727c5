package io.tallyport.mybatis.approval;

import io.tallyport.application.approval.ApprovalStore;
import io.tallyport.domain.approval.Approval;
import io.tallyport.domain.approval.ApprovalStatus;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.jspecify.annotations.Nullable;

interface ApprovalMapper extends ApprovalStore {
    @Override
    default void insert(Approval approval) {
        insertRow(columns(approval));
    }

    @Insert("""
            insert into ${schema}approvals (ledger_id, sequence, status, expires_at, data, labels)
            values (#{ledger}, #{sequence}, #{status}, #{expires}::timestamptz, #{data}::jsonb, #{labels,jdbcType=VARCHAR}::jsonb)""")
    void insertRow(Map<String, Object> columns);

    @Override
    default void update(Approval approval) {
        updateRow(columns(approval));
    }

    @Update("""
            update ${schema}approvals set status = #{status}, data = #{data}::jsonb, labels = #{labels,jdbcType=VARCHAR}::jsonb
            where ledger_id = #{ledger} and sequence = #{sequence}""")
    void updateRow(Map<String, Object> columns);

    @Override
    @Select("select * from ${schema}approvals where ledger_id = #{ledger} and sequence = any(#{sequences}::bigint[])")
    List<Approval> find(LedgerId ledger, Collection<Long> sequences);

    @Override
    @Select("""
            <script>
            select * from ${schema}approvals where ledger_id = #{ledger} and #{before} > sequence
            <if test="status != null">and status = #{status}</if>
            order by sequence desc limit #{limit}
            </script>""")
    List<Approval> search(LedgerId ledger, @Nullable ApprovalStatus status, long before, int limit);

    @Override
    @Select(
            "select ledger_id, sequence from ${schema}approvals where status = 'pending' and expires_at <= #{now} order by expires_at limit #{limit}")
    List<Due> due(Instant now, int limit);

    private static Map<String, Object> columns(Approval approval) {
        return Json.object(
                "ledger",
                approval.ledger(),
                "sequence",
                approval.sequence(),
                "status",
                approval.status(),
                "expires",
                approval.expiresAt(),
                "data",
                Json.canonical(approval.data()),
                "labels",
                approval.labels().jsonOrNull());
    }

    static Approval approval(Row row) throws SQLException {
        return Approval.of(row.ledger(), row.data(), Metadata.stored(row.textOrNull("labels")));
    }

    static Due dueRow(Row row) throws SQLException {
        return new Due(row.text("ledger_id"), row.number("sequence"));
    }
}
