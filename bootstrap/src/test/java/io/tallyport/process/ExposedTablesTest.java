package io.tallyport.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Some platforms grant new tables in {@code public} to a role that anyone on the internet can act as. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class ExposedTablesTest {
    @ParameterizedTest
    @EnumSource(Adapter.class)
    void theStartWarnsOfAnotherRoleThatCanReachTheTables(Adapter adapter, CapturedOutput log) {
        Login login = Postgres.fresh();
        String role = "anon" + login.url().substring(login.url().length() - 8);
        Postgres.sql(login)
                .execute("create role " + role
                        + "; alter default privileges in schema public grant select on tables to " + role);

        Node.start(adapter, login, "--tallyport.schema=ledger").close();
        assertThat(log.getAll()).doesNotContain(role);
        Node.start(adapter, login).close();

        assertThat(log.getAll())
                .containsOnlyOnce("can read or change the ledger's tables")
                .contains(role, "tallyport.schema");
    }
}
