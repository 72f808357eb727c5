package io.tallyport.mybatis.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.PeopleStore;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;

interface PeopleMapper extends PeopleStore {
    @Override
    default void save(ApiKey person) {
        saveRow(person, person.id());
    }

    @Insert("""
            insert into ${schema}api_keys (id, hash, name, role, ledger_id, created_at, policy)
            values (#{key.id}, #{hash}, #{key.name}, #{key.role}, #{key.ledger}, #{key.createdAt}, #{key.policy,jdbcType=VARCHAR})
            on conflict (id) do update set name = excluded.name, role = excluded.role, ledger_id = excluded.ledger_id, policy = excluded.policy, revoked_at = null""")
    void saveRow(ApiKey key, String hash);

    @Override
    default Map<String, String> names(Collection<String> ids) {
        return find(ids).stream().collect(Collectors.toMap(ApiKey::id, ApiKey::name));
    }

    @Select(
            "select id, name, role, ledger_id, created_at, null::text[] as templates, policy, expires_at, last_used_at from ${schema}api_keys where id = any(#{ids})")
    List<ApiKey> find(@Param("ids") Collection<String> ids);

    @Override
    @Delete("""
            delete from ${schema}console_sessions
            where key_hash in (select hash from ${schema}api_keys where id = #{id} and revoked_at is not null)""")
    void deleteSessionsIfRevoked(@Param("id") String id);
}
