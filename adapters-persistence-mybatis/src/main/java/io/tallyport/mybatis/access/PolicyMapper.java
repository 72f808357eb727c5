package io.tallyport.mybatis.access;

import io.tallyport.application.access.PolicyStore;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Json;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface PolicyMapper extends PolicyStore {
    @Override
    default boolean insert(Policy policy) {
        return insertRow(policy.id(), Json.canonical(policy.data()));
    }

    @Insert("insert into ${schema}policies (id, data) values (#{id}, #{data}::jsonb) on conflict do nothing")
    boolean insertRow(String id, String data);

    @Override
    default boolean update(Policy policy) {
        return updateRow(policy.id(), Json.canonical(policy.data()));
    }

    @Update("update ${schema}policies set data = #{data}::jsonb where id = #{id}")
    boolean updateRow(String id, String data);

    @Override
    @Delete("delete from ${schema}policies where id = #{id}")
    void delete(String id);

    @Override
    @Select(value = "select data from ${schema}policies where id = #{id} for update", affectData = true)
    Optional<Policy> lock(String id);

    @Override
    @Select("select data from ${schema}policies where id = #{id}")
    Optional<Policy> find(String id);

    @Override
    @Select("select data from ${schema}policies where id > #{after} order by id limit #{limit}")
    List<Policy> list(String after, int limit);

    @Override
    @Select("""
            select id from ${schema}api_keys k where policy = #{id} and revoked_at is null and (expires_at is null or expires_at > #{now})
                and (id != hash or exists (select from ${schema}console_sessions s where s.key_hash = k.hash and s.expires_at > #{now}))
            limit 1""")
    Optional<String> anyHolder(String id, Instant now);

    static Policy policy(Row row) throws SQLException {
        return Policy.of(row.data());
    }
}
