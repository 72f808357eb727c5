package io.tallyport.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.IdentityProvider;
import io.tallyport.support.Jar;
import io.tallyport.support.Node;
import io.tallyport.support.Postgres;
import io.tallyport.support.Programs;
import io.tallyport.support.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each released jar writes its ledgers and backs them up. This build opens both, on each adapter. */
@ParameterizedClass(name = "{0}")
@EnumSource(Release.class)
@Tag("release")
class UpgradeIT {
    private static final int RECEIVER_PORT = Postgres.freePort();
    private static Recording recording;
    private static @Nullable RulesRecording rules;
    private static Path data;
    private static String backup;
    private static String owedId;

    @Parameter
    private Release release;

    @BeforeParameterizedClassInvocation
    static void writeWithTheRelease(Release release) throws IOException {
        try (IdentityProvider provider = new IdentityProvider();
                Jar released = release.jar()
                        .with("TALLYPORT_WEBHOOKS_ALLOWED_HOSTS", "127.0.0.1")
                        .start(provider.settings("--tallyport.sign-in.roles=support=write@rules"));
                Receiver failing = new Receiver(RECEIVER_PORT, Receiver.answering(() -> 500))) {
            rules = release == Release.V1_0 ? null : new RulesRecording(released.api(), provider);
            recording = new Recording(release, released.api(), failing.url());
            data = released.folder().resolve("data");
            backup = released.folder().resolve("backup.zip").toString();
            Jar tool = release.jar().with("TALLYPORT_DATA_DIR", data.toString());
            assertThat(tool.launch("backup", backup).exitCode()).as(tool::log).isZero();
            await().until(() -> !failing.received().isEmpty());
            owedId = failing.received().get(0).id();
        }
    }

    @ParameterizedTest
    @MethodSource("forTheDirectory")
    void theReleasesDataDirectoryOpensWhole(Adapter adapter) throws Exception {
        try (Receiver receiver = new Receiver(RECEIVER_PORT, Receiver.answering(() -> 204));
                Jar jar = new Jar(adapter)
                        .withOptions(Jar.QUICK_START)
                        .with("TALLYPORT_WEBHOOKS_ALLOWED_HOSTS", "127.0.0.1")) {
            Programs.run(Map.of(), "cp", "-a", data.toString(), jar.folder().toString());
            assertWhole(jar.start().api(), receiver);
            if (rules != null) {
                rules.assertThePersonIsSignedInTo(jar.api());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("forTheBackup")
    void theReleasesBackupIsRestoredWhole(Adapter adapter) throws Exception {
        Login login = Postgres.fresh();
        Jar tool = new Jar(adapter).withOptions(Jar.QUICK_START).on(login);
        assertThat(tool.launch("restore", backup).exitCode()).as(tool::log).isZero();
        try (Receiver receiver = new Receiver(RECEIVER_PORT, Receiver.answering(() -> 204));
                Node node = Node.start(adapter, login)) {
            assertWhole(node.api(), receiver);
        }
    }

    private static void assertWhole(Api service, Receiver receiver) throws Exception {
        recording.assertWholeIn(service);
        if (rules != null) {
            rules.assertWholeIn(service);
        }

        await().atMost(Duration.ofMinutes(1)).until(() -> !receiver.received().isEmpty());
        Receiver.Delivery owed = receiver.received().get(0);
        new com.standardwebhooks.Webhook(recording.webhookSecret()).verify(owed.body(), owed.headers());
        assertThat(owed.id())
                .as("a delivery that the release began keeps its id")
                .isEqualTo(owedId);
    }

    static List<Adapter> forTheDirectory() {
        return Adapter.bothOr(Adapter.MYBATIS);
    }

    static List<Adapter> forTheBackup() {
        return Adapter.bothOr(Adapter.JPA);
    }
}
