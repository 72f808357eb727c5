package io.tallyport.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.tallyport.application.memory.Shares;

/** Where code may lie. Each rule takes the root package, so that it can be tried on planted mistakes. */
final class LayoutRules {
    private static final String INSIDES = ".*(Store|Mapper|Repository|Controller|Pages?)";

    private LayoutRules() {}

    /** A file is read the same way whether it came from a request, a page or a test. */
    static ArchRule readersUseNothingOfTheWeb(String root) {
        return ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage(root + ".files..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(root + ".web..", "org.springframework..", "jakarta.servlet..", "io.swagger..");
    }

    /** Capabilities may share entities and bodies, which are data. What one does with them is its own. */
    static ArchRule noCapabilityReachesAnothersInsides(String root) {
        return ArchRuleDefinition.classes()
                .that()
                .resideInAnyPackage(root + ".jpa..", root + ".mybatis..", root + ".web..")
                .and()
                .areTopLevelClasses()
                .and()
                .haveNameMatching(INSIDES)
                .should(new ArchCondition<>("be used in their own package alone") {
                    @Override
                    public void check(JavaClass inside, ConditionEvents events) {
                        inside.getDirectDependenciesToSelf().stream()
                                .filter(use ->
                                        !use.getOriginClass().getPackageName().equals(inside.getPackageName()))
                                .forEach(use -> events.add(SimpleConditionEvent.violated(use, use.getDescription())));
                    }
                });
    }

    static ArchRule noPackagesFormACircle(String root) {
        return SlicesRuleDefinition.slices().matching(root + ".(**)").should().beFreeOfCycles();
    }

    /** The released constants of {@code Budget} are deprecated, and only the wiring asks for the JVM's. */
    static ArchRule noBudgetIsStatic(String root) {
        return ArchRuleDefinition.noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage(root + "..")
                .and()
                .areNotAnnotatedWith(Deprecated.class)
                .and()
                .areStatic()
                .should()
                .haveRawType(Shares.class);
    }
}
