package io.tallyport.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.tallyport");

    private static final String[] JDK = {
        "java.lang..",
        "java.math",
        "java.nio",
        "java.nio.charset",
        "java.security",
        "java.time..",
        "java.util",
        "java.util.function",
        "java.util.regex",
        "java.util.stream",
        "java.util.zip",
        "org.jspecify.annotations"
    };

    /** Metrics are the one place for them. */
    static final ArchRule NOTHING_IS_A_FLOAT_OR_A_DOUBLE = classes()
            .that()
            .resideOutsideOfPackage("io.tallyport.bootstrap.observation")
            .should(new ArchCondition<>("use no float and no double") {
                @Override
                public void check(JavaClass type, ConditionEvents events) {
                    Stream<String> declared = type.getMembers().stream()
                            .filter(member -> member.getAllInvolvedRawTypes().stream()
                                    .anyMatch(used ->
                                            used.getName().matches("float|double|java\\.lang\\.(Float|Double)")))
                            .map(member -> member.getName());
                    Stream.concat(declared, Bytecode.of(type).floating().stream())
                            .forEach(member ->
                                    events.add(SimpleConditionEvent.violated(type, type.getName() + "." + member)));
                }
            });

    private static void mayOnlyUse(String layer, String... allowed) {
        classes()
                .that()
                .resideInAPackage(layer)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.of(JDK, allowed, new String[] {layer})
                        .flatMap(Arrays::stream)
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    @Test
    void theDomainKnowsOnlyPartsOfTheJdk() {
        mayOnlyUse("io.tallyport.domain..");
    }

    @Test
    void theApplicationAddsOnlyTheDomainAndThreads() {
        mayOnlyUse("io.tallyport.application..", "io.tallyport.domain..", "java.util.concurrent..");
    }

    @Test
    void noAdapterKnowsAnotherOrTheBootstrap() {
        List<List<String>> outer = List.of(
                List.of("io.tallyport.jpa.."),
                List.of("io.tallyport.mybatis.."),
                List.of("io.tallyport.web..", "io.tallyport.files.."),
                List.of("io.tallyport.bootstrap.."));
        for (List<String> adapter : outer.subList(0, 3)) {
            noClasses()
                    .that()
                    .resideInAnyPackage(adapter.toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(outer.stream()
                            .filter(other -> !other.equals(adapter))
                            .flatMap(List::stream)
                            .toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void theOnlyClockIsTheInjectedOne() {
        noClasses()
                .that()
                .doNotHaveSimpleName("ApplicationWiring")
                .and()
                .doNotHaveSimpleName("Tallyport")
                .should()
                .accessTargetWhere(
                        DescribedPredicate.describe(
                                "it reads the system's clock",
                                (JavaAccess<?> access) -> access.getTarget()
                                        .getFullName()
                                        .matches(
                                                "java\\.time\\.\\w+\\.now\\((java\\.time\\.ZoneId)?\\)|java\\.time\\.(Clock|InstantSource)\\.(system|tick).*"
                                                        + "|java\\.lang\\.System\\.currentTimeMillis\\(\\)|java\\.util\\.Date\\.<init>\\(\\)|java\\.util\\.Calendar\\.getInstance.*")))
                .check(PRODUCT);
    }
}
