package io.tallyport.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Race;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.IllegalTransactionStateException;

/** What storage promises that only the whole service shows. StorageContract has the rest. */
@Tag("slow")
class StorageInTheServiceTest extends OnBothAdapters {

    @Test
    void everyMethodThatWritesRefusesToRunOutsideATransaction() {
        List<Method> checked = new ArrayList<>();
        for (JavaClass port : new ClassFileImporter()
                .importPackages("io.tallyport.application")
                .that(CanBeAnnotated.Predicates.annotatedWith(StoragePort.class))) {
            for (Method method : port.reflect().getDeclaredMethods()) {
                if (method.isAnnotationPresent(Writes.class)) {
                    assertThatThrownBy(() -> method.invoke(node.bean(port.reflect()), zeroes(method)))
                            .as(method.toString())
                            .hasCauseInstanceOf(IllegalTransactionStateException.class);
                    checked.add(method);
                } else if (!Modifier.isPrivate(method.getModifiers())) {
                    assertThat(method.getReturnType())
                            .as("%s answers nothing, so it must write", method)
                            .isNotEqualTo(void.class);
                }
            }
        }
        assertThat(checked).hasSizeGreaterThan(20);
    }

    private static Object[] zeroes(Method method) {
        return Stream.of(method.getParameterTypes())
                .map(type -> java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(type, 1), 0))
                .toArray();
    }

    @Test
    void theDatabaseHoldsAFloorAndRatchetsUpToOneThatIsPositive() {
        api.post("/accounts", "{'id':'savings','asset':'USD','minBalance':'50'}")
                .is(201);
        String update =
                "update accounts set balance = balance - 0.01 where id = 'savings' and ledger_id = '" + ledger + "'";
        for (String deposit : List.of("20", "30")) {
            assertThatThrownBy(() -> node.sql().update(update)).hasMessageContaining("accounts_floor");
            api.move("/accounts/savings/deposits", "{'amount':'" + deposit + "'}")
                    .is(201);
        }
        api.move("/accounts/savings/deposits", "{'amount':'0.01'}").is(201);
        assertThat(node.sql().update(update)).isEqualTo(1);
        assertThatThrownBy(() -> node.sql().update(update)).hasMessageContaining("accounts_floor");
    }

    @ParameterizedTest
    @ValueSource(strings = {"transfers", "entries", "events"})
    void historyIsAppendOnly(String table) {
        api.open("alice", "1");
        String mine = " where ledger_id = '" + ledger + "'";
        for (String statement : List.of(
                "update " + table + " set sequence = sequence" + mine,
                "delete from " + table + mine,
                "truncate " + table)) {
            assertThatThrownBy(() -> node.sql().execute(statement)).hasMessageContaining("append-only");
        }
    }

    @Test
    void theOtherAdapterGoesOnWhereThisOneStopped() {
        api.open("alice", "100");
        api.open("bob", "0");
        Api.Answer first =
                api.move("/transfers", Api.leg("alice", "bob", "10"), "k").is(201);
        String hold = api.move("/holds", Api.leg("alice", "bob", "5")).id();
        try (Node other = Node.start(adapter == Adapter.JPA ? Adapter.MYBATIS : Adapter.JPA, node.login())) {
            Api second = other.api().under("/v1/ledgers/" + ledger);
            assertThat(second.move("/transfers", Api.leg("alice", "bob", "10"), "k")
                            .body())
                    .isEqualTo(first.body());
            second.move("/holds/" + hold + "/captures", "{}").is(201);
            assertThat(Race.outcomes(40, i -> (i % 2 == 0 ? api : second).transfer("alice", "bob", "10")))
                    .isEqualTo(Map.of("201", 8L, "422 insufficient_funds", 32L));
            second.assertVerified();

            Api.Answer key = node.api()
                    .post("/v1/keys", "{'name':'short-lived','role':'read'}")
                    .is(201);
            second.withKey(key.text("key")).get("/accounts").is(200);
            node.api().delete("/v1/keys/" + key.id()).is(204);
            await().atMost(Duration.ofSeconds(5))
                    .until(() ->
                            second.withKey(key.text("key")).get("/accounts").status() == 401);
        }
        api.assertVerified();
    }

    @Test
    void anAccountThatNeverMovedHasNoEntries() {
        api.open("idle", "0");

        assertThat(api.get("/accounts/idle/entries").is(200).each("data", "amount"))
                .isEmpty();
    }
}
