package io.tallyport.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.io.FileSystemResource;

/** The released routes, fields, codes and settings are all still there. japicmp does the same for classes. */
@ParameterizedClass(name = "{0}")
@EnumSource(Release.class)
@Tag("release")
class ContractIT {
    private static final String SETTINGS = "bootstrap/src/main/resources/application.yaml";

    /** Release 1.1 corrected these declared types. ParametersTest shows that their old spellings work. */
    private static final List<String> CORRECTED = List.of(
            "get /v1/ledgers/{ledger}/accounts metadata has another type",
            "get /v1/ledgers/{ledger}/transfers metadata has another type",
            "post /v1/ledgers/{ledger}/imports/accounts dryRun has another type",
            "post /v1/ledgers/{ledger}/imports/transfers dryRun has another type");

    @Parameter
    private Release release;

    @Test
    void theOpenApiDocumentOnlyAdds() {
        assertThat(ApiBreaks.between(
                        Api.JSON.readTree(release.file("docs/openapi.json")),
                        Api.JSON.readTree(Path.of("../docs/openapi.json"))))
                .containsExactlyInAnyOrderElementsOf(release == Release.V1_0 ? CORRECTED : List.of());
    }

    @Test
    void everySettingKeepsItsNameAndDefault() {
        assertThat(settings(Path.of("..", SETTINGS))).containsAllEntriesOf(settings(release.file(SETTINGS)));
    }

    @Test
    void everyDocumentedSettingIsStillDocumented() throws IOException {
        List<String> names = Pattern.compile("(?m)^\\| (`[^`]+`)")
                .matcher(Files.readString(release.file("docs/configuration.md")))
                .results()
                .map(row -> row.group(1))
                .toList();

        assertThat(names).hasSizeGreaterThan(15);
        assertThat(Files.readString(Path.of("../docs/operate/settings.md"))).contains(names);
    }

    @Test
    void noReleasedChangesetIsEdited() throws IOException {
        String folder = "bootstrap/src/main/resources/db/changelog";
        try (Stream<Path> files = Files.list(release.file(folder))) {
            assertThat(files.filter(file -> file.toString().endsWith(".sql")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(
                                    Path.of("..", folder, file.getFileName().toString()))
                            .hasSameBinaryContentAs(file));
        }
    }

    private static Properties settings(Path file) {
        YamlPropertiesFactoryBean yaml = new YamlPropertiesFactoryBean();
        yaml.setResources(new FileSystemResource(file));
        return yaml.getObject();
    }
}
