package io.tallyport.architecture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import io.tallyport.application.account.AccountShelf;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BoundaryRulesTest {
    static Stream<Arguments> rules() {
        return Stream.of(
                Arguments.of(
                        BoundaryRules.ONLY_ON_PUBLIC_METHODS_OF_SERVICES,
                        List.of(Mistakes.Misplaced.class, Mistakes.Controller.class),
                        List.of("wrongHidden", "wrongFinal", "wrongNoService")),
                Arguments.of(
                        BoundaryRules.NO_FRAMEWORK_TRANSACTIONS,
                        List.of(Mistakes.Controller.class),
                        List.of("wrongSpring")),
                Arguments.of(
                        BoundaryRules.NO_SELF_CALL,
                        List.of(Mistakes.SelfCall.class, Mistakes.Inherited.class),
                        List.of("wrongCaller", "wrongDefault")),
                Arguments.of(
                        BoundaryRules.NO_BARE_STORAGE_ELSEWHERE,
                        List.of(Mistakes.Elsewhere.class),
                        List.of("wrongAfterCommit", "wrongOnAThread", "wrongByReference", "wrongFromInsideALambda")),
                Arguments.of(
                        BoundaryRules.NO_WRITE_IN_READ_ONLY,
                        List.of(Mistakes.ReadOnly.class, Mistakes.Other.class),
                        List.of("wrongDeclared", "wrongProgrammatic", "wrongThroughAService")),
                Arguments.of(
                        BoundaryRules.NO_NEVER_INSIDE,
                        List.of(Mistakes.Waiting.class, Mistakes.Other.class),
                        List.of("wrongDeclared", "wrongProgrammatic")),
                Arguments.of(
                        StorageRules.WEB_ONLY_THROUGH_USE_CASES,
                        List.of(StorageMistakes.Routes.class, Journal.class, AccountShelf.class),
                        List.of(
                                "wrongJournal",
                                "wrongShelf",
                                "wrongTemplate",
                                "wrongDataSource",
                                "wrongTransactions",
                                "wrongStore",
                                "wrongCommands")),
                Arguments.of(
                        StorageRules.STORES_ONLY_FOR_USE_CASES,
                        List.of(
                                StorageMistakes.Stray.class,
                                StorageMistakes.Helper.class,
                                StorageMistakes.Service.class),
                        List.of("wrongNoService")),
                Arguments.of(
                        StorageRules.ONLY_THE_WRITER_CHANGES_A_LEDGER,
                        List.of(StorageMistakes.Service.class, StorageMistakes.Helper.class, Journal.class),
                        List.of("wrongBalances", "wrongHistory", "wrongHead")),
                Arguments.of(
                        LayersTest.NOTHING_IS_A_FLOAT_OR_A_DOUBLE,
                        List.of(StorageMistakes.Floating.class),
                        List.of("wrongField", "wrongLocal", "wrongReference", "wrongConstant")),
                Arguments.of(
                        BoundaryRules.STORAGE_ONLY_INSIDE,
                        List.of(Mistakes.Unbounded.class),
                        List.of("wrongThroughAHelper", "wrongInALambda")),
                Arguments.of(
                        BoundaryRules.NO_NETWORK_INSIDE,
                        List.of(Mistakes.Networked.class),
                        List.of("wrongDeclared", "wrongProgrammatic")),
                Arguments.of(
                        BoundaryRules.NO_SWALLOWED_FAILURE,
                        List.of(Mistakes.Swallowing.class),
                        List.of(
                                "wrongSwallows",
                                "wrongAroundALambda",
                                "wrongInFinally",
                                "wrongSometimes",
                                "wrongInsideALambda")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rules")
    void theProductKeepsTheRuleAndAMistakeBreaksIt(ArchRule rule, List<Class<?>> fixtures, List<String> wrong) {
        rule.check(LayersTest.PRODUCT);
        assertThatThrownBy(() -> rule.check(new ClassFileImporter().importClasses(fixtures)))
                .hasMessageContainingAll(wrong.toArray(String[]::new))
                .hasMessageNotContaining("sound");
    }

    @Test
    void bothAdaptersImplementEveryStoragePort() {
        BoundaryRules.everyPortIsImplementedIn("io.tallyport.jpa").check(LayersTest.PRODUCT);
        BoundaryRules.everyPortIsImplementedIn("io.tallyport.mybatis").check(LayersTest.PRODUCT);
        assertThatThrownBy(() -> BoundaryRules.everyPortIsImplementedIn(
                                getClass().getPackageName())
                        .check(new ClassFileImporter().importClasses(Mistakes.Port.class, Mistakes.Mapper.class)))
                .hasMessageContaining("wrongForgotten")
                .hasMessageNotContaining("sound");
    }

    @Test
    void theDocumentedBoundariesAreTheDeclaredOnes() throws IOException {
        Map<String, Set<String>> byBoundary = new TreeMap<>();
        LayersTest.PRODUCT.stream()
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.isAnnotatedWith(Boundary.class))
                .forEach(method -> {
                    Boundary boundary = method.getAnnotationOfType(Boundary.class);
                    String options = "`" + boundary.propagation() + "`"
                            + (boundary.isolation() == Isolation.DEFAULT ? "" : ", `" + boundary.isolation() + "`")
                            + (boundary.readOnly() ? ", read-only" : "")
                            + (boundary.timeoutSeconds() == Boundary.DEFAULT_TIMEOUT_SECONDS
                                    ? ""
                                    : ", " + boundary.timeoutSeconds() + " s");
                    byBoundary
                            .computeIfAbsent(options, key -> new TreeSet<>())
                            .add("`" + method.getOwner().getSimpleName() + "." + method.getName() + "`");
                });
        String table = byBoundary.entrySet().stream()
                .map(row -> "| " + row.getKey() + " | " + String.join(", ", row.getValue()) + " |")
                .collect(Collectors.joining("\n"));
        assertThat(Files.readString(Path.of("../docs/internals/transactions.md"))
                        .contains(table))
                .as("docs/internals/transactions.md should hold:%n%s%n", table)
                .isTrue();
    }
}
