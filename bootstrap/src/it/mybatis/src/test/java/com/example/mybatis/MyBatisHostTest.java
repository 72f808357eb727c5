package com.example.mybatis;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.facade.Ledger;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.session.LocalCacheScope;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.type.InstantTypeHandler;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.transaction.support.TransactionTemplate;

@SpringBootTest
@DirtiesContext
class MyBatisHostTest {
    @SpringBootApplication
    static class Host {}

    record Customer(String fullName, Instant openedAt) {}

    /** It has the name of one of the ledger's. */
    @Mapper
    public interface AccountMapper {
        @Insert("insert into accounts values (#{fullName}, #{openedAt})")
        void insert(Customer customer);

        @Select("select * from accounts")
        List<Customer> all();
    }

    @Autowired
    private Ledger ledger;

    @Autowired
    private AccountMapper accounts;

    @Autowired
    private TransactionTemplate transaction;

    @Autowired
    private JdbcTemplate sql;

    @Autowired
    private SqlSessionFactory own;

    @DynamicPropertySource
    static void database(DynamicPropertyRegistry settings) throws IOException {
        String url = EmbeddedPostgres.start().getJdbcUrl("postgres", "postgres");
        settings.add("spring.datasource.url", () -> url);
    }

    @Test
    void itsRowsAndTheMoneyCommitOrRollBackTogether() {
        ledger.open("gifts", "USD");
        for (String name : List.of("kept", "undone")) {
            transaction.executeWithoutResult(status -> {
                accounts.insert(new Customer(name, Instant.EPOCH));
                ledger.deposit(name, "gifts", "5");
                if (name.equals("undone")) {
                    status.setRollbackOnly();
                }
            });
        }

        assertThat(accounts.all()).containsExactly(new Customer("kept", Instant.EPOCH));
        assertThat(ledger.balance("gifts")).hasToString("5.00");
    }

    @Test
    void itsMyBatisAndItsChangelogAreAsWithoutTheLedger() {
        assertThat(own.getConfiguration().getMapperRegistry().getMappers()).containsExactly(AccountMapper.class);
        assertThat(own.getConfiguration().getTypeHandlerRegistry().getTypeHandler(Instant.class))
                .isInstanceOf(InstantTypeHandler.class);
        assertThat(own.getConfiguration().getLocalCacheScope()).isEqualTo(LocalCacheScope.SESSION);
        assertThat(sql.queryForList("select author from databasechangelog", String.class))
                .containsExactly("host");
        assertThat(sql.queryForList(
                        "select filename || ' ' || exectype from tallyport.databasechangelog", String.class))
                .contains("db/changelog/001-schema.sql EXECUTED");
    }
}
