package io.tallyport.mybatis.attempt;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.FailureStore;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.mybatis.support.Columns;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;

interface FailureMapper extends FailureStore {
    @Override
    default void append(LedgerId ledger, List<Failure> failures) {
        insertRows(new Columns<>(ledger, failures.stream().map(Failure::attempt).toList())
                .number("sequence", Attempt::sequence)
                .number("number", Attempt::failure)
                .text("recorded", Attempt::recordedAt)
                .text("code", Attempt::code)
                .text("key", Attempt::idempotencyKey)
                .text("actor", Attempt::actor)
                .text("subject", Attempt::subject)
                .text("data", attempt -> Json.canonical(attempt.data()))
                .with(
                        "accounts",
                        failures.stream()
                                .map(failure -> Json.canonical(failure.accounts()))
                                .toList())
                .parameters());
    }

    @Insert("""
            insert into ${schema}failed_attempts (ledger_id, after_sequence, number, recorded_at, code, idempotency_key, actor,
                                         subject, accounts, data)
            select #{ledger}, * from unnest(#{sequence}, #{number}, #{recorded}::timestamptz[], #{code}, #{key},
                                            #{actor}, #{subject}, #{accounts}::jsonb[], #{data}::jsonb[])""")
    void insertRows(Map<String, Object> columns);

    @Override
    @Select("""
            <script>
            select * from ${schema}failed_attempts
            where ledger_id = #{ledger} and (#{sequence}, #{failure}) > (after_sequence, number)
            <if test="query.account != null">and accounts @> to_jsonb(array[#{query.account}])</if>
            <if test="query.key != null">and idempotency_key = #{query.key}</if>
            <if test="query.code != null">and code = #{query.code}</if>
            order by after_sequence desc, number desc limit #{limit}
            </script>""")
    List<Attempt> search(LedgerId ledger, AttemptQuery query, long sequence, long failure, int limit);

    static Attempt attempt(Row row) throws SQLException {
        return new Attempt(
                row.number("after_sequence"),
                row.number("number"),
                row.time("recorded_at"),
                Attempt.Result.FAILED,
                row.text("code"),
                row.text("idempotency_key"),
                row.text("actor"),
                row.text("subject"),
                row.data());
    }
}
