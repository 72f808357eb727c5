package io.tallyport.mybatis.access;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyStore;
import io.tallyport.application.access.Role;
import io.tallyport.mybatis.support.Row;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.ibatis.annotations.Delete;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

interface KeyMapper extends KeyStore {
    @Override
    default void insert(ApiKey key, String hash) {
        insertRow(key, hash, key.templates().toArray(String[]::new));
    }

    @Insert("""
            insert into ${schema}api_keys (id, hash, name, role, ledger_id, created_at, templates, policy, expires_at)
            values (#{key.id}, #{hash}, #{key.name}, #{key.role}, #{key.ledger}, #{key.createdAt}, #{templates},
                #{key.policy,jdbcType=VARCHAR}, #{key.expiresAt,jdbcType=TIMESTAMP_WITH_TIMEZONE})""")
    void insertRow(ApiKey key, String hash, String[] templates);

    @Override
    @Update("update ${schema}api_keys set revoked_at = #{at} where id = #{id} and revoked_at is null")
    boolean revoke(String id, Instant at);

    @Override
    default void touch(String id, Instant at) {
        touchRow(id, at);
    }

    @Update("update ${schema}api_keys set last_used_at = #{at} where id = #{id}")
    void touchRow(String id, Instant at);

    @Override
    @Select("select * from ${schema}api_keys where hash = #{hash} and revoked_at is null")
    Optional<ApiKey> findByHash(String hash);

    @Override
    @Select(
            "select * from ${schema}api_keys where id > #{after} and id != hash and revoked_at is null order by id limit #{limit}")
    List<ApiKey> list(String after, int limit);

    @Override
    @Insert(
            "insert into ${schema}console_sessions (token_hash, key_hash, expires_at) values (#{tokenHash}, #{keyHash}, #{expiresAt})")
    void insertSession(String tokenHash, String keyHash, Instant expiresAt);

    @Override
    @Delete("delete from ${schema}console_sessions where token_hash = #{tokenHash} or expires_at <= #{now}")
    void deleteSessions(String tokenHash, Instant now);

    @Override
    @Select("select key_hash from ${schema}console_sessions where token_hash = #{tokenHash} and expires_at > #{now}")
    Optional<String> findSession(String tokenHash, Instant now);

    static ApiKey key(Row row) throws SQLException {
        return new ApiKey(
                row.text("id"),
                row.text("name"),
                row.code(Role.class, "role"),
                row.textOrNull("ledger_id") == null ? null : row.ledger(),
                row.time("created_at"),
                row.list("templates"),
                row.textOrNull("policy"),
                row.timeOrNull("expires_at"),
                row.timeOrNull("last_used_at"));
    }
}
