package io.tallyport.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.access.ApiKey;
import io.tallyport.application.access.KeyService;
import io.tallyport.application.access.PeopleService;
import io.tallyport.application.access.Role;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import jakarta.persistence.EntityManagerFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.apache.ibatis.session.SqlSessionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mybatis.spring.boot.autoconfigure.MybatisAutoConfiguration;
import org.mybatis.spring.boot.autoconfigure.MybatisLanguageDriverAutoConfiguration;
import org.springframework.boot.data.autoconfigure.metrics.DataRepositoryMetricsAutoConfiguration;
import org.springframework.boot.data.autoconfigure.web.DataWebAutoConfiguration;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/** The service runs on the starters that its owner named, and the adapters work without them too. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class StartersTest extends OnBothAdapters {
    private static final List<String> AUTO_CONFIGURATION = Stream.of(
                    HibernateJpaAutoConfiguration.class,
                    DataJpaRepositoriesAutoConfiguration.class,
                    DataWebAutoConfiguration.class,
                    DataRepositoryMetricsAutoConfiguration.class,
                    MybatisAutoConfiguration.class,
                    MybatisLanguageDriverAutoConfiguration.class)
            .map(Class::getName)
            .toList();

    @ParameterizedTest
    @CsvSource({
        "adapters-web, spring-boot-starter-web, ''", "bootstrap, spring-boot-starter-data-jpa, ''",
                "bootstrap, spring-boot-starter-jdbc, ''",
        "bootstrap, mybatis-spring-boot-starter, ''", "bootstrap, postgresql, ''", "bootstrap, liquibase-core, ''",
        "bootstrap, archunit-junit5, test", "bootstrap, spring-boot-starter-test, test"
    })
    void eachOfTheOwnersDependenciesIsDeclared(String module, String artifact, String scope) throws Exception {
        String query = "count(/project/dependencies/dependency[artifactId = '%s' and string(scope) = '%s'])"
                .formatted(artifact, scope);

        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate(
                                query,
                                DocumentBuilderFactory.newInstance()
                                        .newDocumentBuilder()
                                        .parse(Path.of("..", module, "pom.xml").toFile())))
                .isEqualTo("1");
    }

    @Test
    void springBootBuildsTheChosenStackAndNotTheOther() {
        boolean jpa = adapter == Adapter.JPA;

        assertThat(node.context().getBeanNamesForType(EntityManagerFactory.class))
                .hasSize(jpa ? 1 : 0);
        assertThat(node.context().getBeanNamesForType(SqlSessionFactory.class)).hasSize(jpa ? 0 : 1);
        assertThat(node.bean(PlatformTransactionManager.class))
                .isExactlyInstanceOf(jpa ? JpaTransactionManager.class : JdbcTransactionManager.class);
    }

    @Test
    void theStartersSettingsTakeEffectAndNoneDropsTheTables(CapturedOutput log) {
        api.open("alice", "5");
        try (Node tuned = Node.start(
                adapter,
                node.login(),
                "--spring.jpa.show-sql=true",
                "--spring.jpa.hibernate.ddl-auto=create-drop",
                "--mybatis.configuration.log-prefix=statements.",
                "--logging.level.statements=debug")) {
            tuned.api()
                    .under("/v1/ledgers/" + ledger)
                    .transfer("alice", "world:USD", "1")
                    .is(201);
        }

        assertThat(log.getOut())
                .containsPattern(
                        adapter == Adapter.JPA
                                ? "Hibernate: insert into transfers"
                                : "DEBUG .*Preparing: .*insert into transfers");
        assertThat(api.balance("alice")).isEqualTo("4.00");
    }

    /** As in a host, which has private factories, and Spring Data only if it asked for it. */
    @Test
    void theLookUpsWorkWithoutStartersOrSpringData() {
        ClassLoader bare = new FilteredClassLoader(
                (String name) -> name.startsWith("org.springframework.data.") || AUTO_CONFIGURATION.contains(name));
        try (Node host = Node.start(
                bare,
                adapter,
                node.login(),
                "--spring.aop.proxy-target-class=false",
                "--spring.autoconfigure.exclude=" + String.join(",", AUTO_CONFIGURATION))) {
            Api service = host.api();
            Api books = service.under("/v1/ledgers/" + ledger);
            Api.Answer key = service.post("/v1/keys", "{'name':'till','role':'write'}");
            String webhook = books.post(
                            "/webhooks", "{'url':'http://127.0.0.1:" + Postgres.freePort() + "/','types':['order.*']}")
                    .id();
            Api.Answer run = books.withKey(key.text("key"))
                    .importFile("accounts", "id,asset\nalice,USD\nbob,NONE\n".getBytes(UTF_8));
            String session =
                    host.bean(PeopleService.class).signIn("person:work:" + ledger, "Night desk", Role.READ, null);

            assertThat(host.context().containsBean("entityManagerFactory")
                            || host.context().containsBean("sqlSessionFactory"))
                    .isFalse();
            assertThat(books.get("/imports/" + run.text("id") + "/refused").body())
                    .contains("bob");
            assertThat(host.bean(KeyService.class).authenticateSession(session))
                    .map(ApiKey::name)
                    .contains("Night desk");
            assertThat(host.bean(PeopleService.class).names(List.of(key.id()))).containsEntry(key.id(), "till");
            assertThat(books.get("/webhooks").each("data", "id")).containsExactly(webhook);
            books.delete("/webhooks/" + webhook).is(204);
            service.delete("/v1/keys/" + key.id()).is(204);
            books.withKey(key.text("key")).get("/accounts").is(401);
        }
    }
}
