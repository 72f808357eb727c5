package io.tallyport.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LayoutRulesTest {
    private static final String PLANTED = "planted";

    static Stream<Arguments> rules() {
        return Stream.of(
                rule(
                        LayoutRules::readersUseNothingOfTheWeb,
                        "files.csv.Reader {jakarta.servlet.ServletRequest request;}"),
                rule(
                        LayoutRules::readersUseNothingOfTheWeb,
                        "files.csv.Reader {planted.web.Options options;}",
                        "web.Options {}"),
                rule(
                        LayoutRules::noCapabilityReachesAnothersInsides,
                        "jpa.hold.Reader {planted.jpa.account.JpaAccountStore accounts;}",
                        "jpa.account.JpaAccountStore {}"),
                rule(
                        LayoutRules::noPackagesFormACircle,
                        "web.a.Reader {planted.web.b.Other other;}",
                        "web.b.Other {planted.web.a.Reader back;}"),
                rule(
                        LayoutRules::noBudgetIsStatic,
                        "web.Reader {static io.tallyport.application.memory.Shares memory;}"));
    }

    /** Each class of a mistake is its name and its body. The one at fault is called Reader. */
    private static Arguments rule(Function<String, ArchRule> rule, String... mistake) {
        return Arguments.of(rule, List.of(mistake));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("rules")
    void theProductKeepsARuleThatCatchesAPlantedMistake(
            Function<String, ArchRule> rule, List<String> mistake, @TempDir Path folder) throws IOException {
        rule.apply("io.tallyport").check(LayersTest.PRODUCT);

        JavaClasses planted = compile(mistake, folder);

        assertThat(rule.apply(PLANTED).evaluate(planted).getFailureReport().getDetails())
                .anyMatch(violation -> violation.contains("Reader"));
    }

    private static JavaClasses compile(List<String> classes, Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
        for (String type : classes) {
            int name = type.lastIndexOf('.', type.indexOf(' ')) + 1;
            String source =
                    "package " + PLANTED + "." + type.substring(0, name - 1) + "; public class " + type.substring(name);
            arguments.add(Files.writeString(folder.resolve(type.substring(name, type.indexOf(' ')) + ".java"), source)
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return new ClassFileImporter().importPath(folder);
    }

    @Test
    void bothAdaptersHaveTheCapabilitiesOfTheApplicationUnderItsNames() {
        Function<String, List<String>> packages =
                module -> LayersTest.PRODUCT.getPackage("io.tallyport." + module).getSubpackages().stream()
                        .map(JavaPackage::getRelativeName)
                        .filter(name -> !name.equals("support"))
                        .toList();

        assertThat(packages.apply("jpa"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(packages.apply("mybatis"))
                .isSubsetOf(packages.apply("application"));
        assertThat(packages.apply("web.console")).isSubsetOf(packages.apply("application"));
    }
}
