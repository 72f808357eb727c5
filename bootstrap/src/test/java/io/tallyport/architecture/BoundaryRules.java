package io.tallyport.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.TryCatchBlock;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Outbound;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.StoragePort;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;

/** Spring's silent transaction mistakes, as rules. */
final class BoundaryRules {
    static final ArchRule ONLY_ON_PUBLIC_METHODS_OF_SERVICES = methods()
            .that()
            .areAnnotatedWith(Boundary.class)
            .should()
            .bePublic()
            .andShould()
            .notBeFinal()
            .andShould()
            .notBeStatic()
            .andShould()
            .beDeclaredInClassesThat()
            .areAnnotatedWith(ApplicationService.class)
            .andShould()
            .beDeclaredInClassesThat()
            .doNotHaveModifier(JavaModifier.FINAL)
            .andShould()
            .beDeclaredInClassesThat()
            .resideOutsideOfPackages("io.tallyport.web..", "io.tallyport.jpa..", "io.tallyport.mybatis..");

    static final ArchRule NO_FRAMEWORK_TRANSACTIONS = noClasses()
            .that()
            .resideOutsideOfPackage("io.tallyport.bootstrap..")
            .should()
            .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                            "org.springframework.transaction..", "jakarta.transaction..")
                    .or(JavaClass.Predicates.assignableTo(EntityTransaction.class)));

    static final ArchRule NO_SELF_CALL = forbid(
            "be called from its own class, past its proxy",
            method -> !method.isAnnotatedWith(Boundary.class)
                    ? Stream.empty()
                    : method.getAccessesToSelf().stream()
                            .filter(call -> call.getOriginOwner()
                                            .getName()
                                            .replaceFirst("\\$[^$]*$", "")
                                            .equals(method.getOwner().getName())
                                    || call.getOriginOwner().equals(method.getOwner()))
                            .map(JavaAccess::getDescription));

    static final ArchRule STORAGE_ONLY_INSIDE = forbid(
            "reach storage outside a boundary",
            method -> !isUseCase(method) || CallGraph.alwaysInTransaction(method)
                    ? Stream.empty()
                    : CallGraph.reach(
                                    method.getAccessesFromSelf(),
                                    call -> !CallGraph.inProgrammaticBoundary(call),
                                    target -> !CallGraph.alwaysInTransaction(target))
                            .stream()
                            .filter(CallGraph::callsStorage)
                            .map(JavaAccess::getDescription));

    static final ArchRule NO_NETWORK_INSIDE = forbid(
            "call another host inside a boundary",
            method -> CallGraph.inside(method).stream()
                    .filter(
                            call -> call.getTargetOwner().isAnnotatedWith(Outbound.class)
                                    || call.getTargetOwner()
                                            .getName()
                                            .matches(
                                                    "java\\.net\\.(http\\..*|Socket|URL|.*URLConnection|InetAddress)|org\\.apache\\.hc\\..*|org\\.springframework\\.web\\.client\\..*"))
                    .map(JavaAccess::getDescription));

    static final ArchRule NO_SWALLOWED_FAILURE = forbid("swallow a storage failure inside a boundary", method -> {
        Set<JavaAccess<?>> inside = CallGraph.inside(method);
        return inside.stream()
                .flatMap(call -> call.getContainingTryBlocks().stream()
                        .filter(block -> swallowsStorageFailures(block, call, method)))
                .distinct()
                .map(block -> "catch at " + block.getSourceCodeLocation());
    });

    private BoundaryRules() {}

    /** A MyBatis mapper is an interface, so the compiler would not miss a method. */
    static ArchRule everyPortIsImplementedIn(String adapter) {
        return forbid("lack an implementation in " + adapter, method -> {
            boolean needed = method.getOwner().isAnnotatedWith(StoragePort.class)
                    && method.getModifiers().contains(JavaModifier.ABSTRACT);
            return !needed
                            || method.getOwner().getAllSubclasses().stream()
                                    .filter(type -> type.getPackageName().equals(adapter))
                                    .flatMap(type -> type.getMethods().stream())
                                    .anyMatch(found -> found.getName().equals(method.getName())
                                            && found.getRawParameterTypes().equals(method.getRawParameterTypes()))
                    ? Stream.empty()
                    : Stream.of("is missing");
        });
    }

    private static boolean isUseCase(JavaMethod method) {
        return method.getOwner().isAnnotatedWith(ApplicationService.class)
                && method.getModifiers().contains(JavaModifier.PUBLIC);
    }

    /** Catching around a savepoint or a transaction of its own is sound: that part has been rolled back. */
    private static boolean swallowsStorageFailures(TryCatchBlock block, JavaAccess<?> call, JavaMethod boundary) {
        boolean aroundTheBoundary = call.getOrigin().equals(boundary)
                && !CallGraph.mayBeInTransaction(boundary)
                && block.getAccessesContainedInTryBlock().stream().anyMatch(other -> !other.isDeclaredInLambda());
        return !aroundTheBoundary
                && block.getCaughtThrowables().stream()
                        .anyMatch(type -> couldComeFromStorage(type)
                                && Bytecode.of(block.getOwner().getOwner())
                                        .swallowed()
                                        .contains(block.getOwner().getName() + ":" + type.getName()))
                && CallGraph.reach(
                                List.of(call),
                                any -> true,
                                target -> !CallGraph.has(
                                        target, Set.of(Propagation.NESTED, Propagation.REQUIRES_NEW)::contains))
                        .stream()
                        .anyMatch(CallGraph::callsStorage);
    }

    private static boolean couldComeFromStorage(JavaClass type) {
        return Stream.of(DataAccessException.class, PersistenceException.class, SQLException.class)
                .anyMatch(failure -> failure.isAssignableFrom(type.reflect())
                        || type.reflect().isAssignableFrom(failure));
    }

    private static ArchRule forbid(String mistake, Function<JavaMethod, Stream<String>> findings) {
        return methods().should(new ArchCondition<>("not " + mistake) {
            @Override
            public void check(JavaMethod method, ConditionEvents events) {
                findings.apply(method)
                        .forEach(finding -> events.add(
                                SimpleConditionEvent.violated(method, method.getFullName() + ": " + finding)));
            }
        });
    }
}
