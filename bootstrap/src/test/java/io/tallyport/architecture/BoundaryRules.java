package io.tallyport.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static io.tallyport.architecture.CallGraph.forbid;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Outbound;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.StoragePort;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/** Spring's silent transaction mistakes, as rules. */
final class BoundaryRules {
    private static final String NETWORK =
            "java\\.net\\.(http\\..*|Socket|URL|.*URLConnection|InetAddress)|org\\.apache\\.hc\\..*|org\\.springframework\\.web\\.client\\..*";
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
            .resideOutsideOfPackages(
                    "io.tallyport.web..", "io.tallyport.files..", "io.tallyport.jpa..", "io.tallyport.mybatis..");

    /** A store may ask whether there is a transaction, in order to refuse. */
    static final ArchRule NO_FRAMEWORK_TRANSACTIONS = noClasses()
            .that()
            .resideOutsideOfPackage("io.tallyport.bootstrap..")
            .should()
            .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                            "org.springframework.transaction..", "jakarta.transaction..")
                    .and(DescribedPredicate.not(
                            JavaClass.Predicates.equivalentTo(TransactionSynchronizationManager.class)))
                    .or(JavaClass.Predicates.assignableTo(EntityTransaction.class)))
            .orShould()
            .callMethodWhere(DescribedPredicate.describe(
                    "it changes Spring's transaction",
                    call -> call.getTargetOwner().isEquivalentTo(TransactionSynchronizationManager.class)
                            && !call.getName().equals("isActualTransactionActive")));

    /** Its own class includes nested classes, and the default methods and superclasses that it inherits. */
    static final ArchRule NO_SELF_CALL = forbid(
            "call a boundary of its own object, past the proxy",
            method -> method.getAccessesFromSelf().stream()
                    .filter(call -> CallGraph.targets(call)
                            .anyMatch(target ->
                                    target.isAnnotatedWith(Boundary.class) && isPartOf(target.getOwner(), method))));

    static final ArchRule STORAGE_ONLY_INSIDE = forbid(
            "reach storage outside a boundary",
            method -> !CallGraph.isUseCase(method) || CallGraph.alwaysInTransaction(method)
                    ? Stream.empty()
                    : CallGraph.bareStorage(method.getAccessesFromSelf()));

    static final ArchRule NO_BARE_STORAGE_ELSEWHERE = forbid(
            "reach storage in a callback or on another thread with no boundary of its own",
            method -> CallGraph.bareStorage(method.getAccessesFromSelf().stream()
                    .filter(CallGraph::runsElsewhere)
                    .toList()));

    static final ArchRule NO_WRITE_IN_READ_ONLY = forbid("write inside a read-only boundary", method -> {
        boolean declared = method.tryGetAnnotationOfType(Boundary.class)
                .filter(Boundary::readOnly)
                .isPresent();
        return CallGraph.inside(
                        method,
                        call -> declared || Bytecode.runs(call, Bytecode.Run.IN_A_READ_ONLY_BOUNDARY),
                        target -> !CallGraph.has(target, Propagation.REQUIRES_NEW, Propagation.NOT_SUPPORTED))
                .stream()
                .filter(CallGraph::writes);
    });

    static final ArchRule NO_NEVER_INSIDE = forbid(
            "call a NEVER boundary inside a transaction",
            method -> CallGraph.inside(
                            method,
                            call -> CallGraph.mayBeInTransaction(method) || CallGraph.inProgrammaticBoundary(call),
                            target -> !CallGraph.has(target, Propagation.NOT_SUPPORTED))
                    .stream()
                    .filter(call ->
                            CallGraph.targets(call).anyMatch(target -> CallGraph.has(target, Propagation.NEVER))));

    static final ArchRule NO_NETWORK_INSIDE = forbid(
            "call another host inside a boundary",
            method -> CallGraph.inside(method).stream()
                    .filter(call -> call.getTargetOwner().isAnnotatedWith(Outbound.class)
                            || call.getTargetOwner().getName().matches(NETWORK)));

    /** Catching around a savepoint or a transaction of its own is sound: that part has been rolled back. */
    static final ArchRule NO_SWALLOWED_FAILURE = forbid(
            "swallow a storage failure inside a boundary",
            method -> CallGraph.inside(method).stream()
                    .filter(BoundaryRules::isSwallowed)
                    .filter(call -> CallGraph.reach(
                                    List.of(call),
                                    any -> true,
                                    target -> !CallGraph.has(target, Propagation.NESTED, Propagation.REQUIRES_NEW))
                            .stream()
                            .anyMatch(CallGraph::callsStorage)));

    private BoundaryRules() {}

    /** A MyBatis mapper is an interface, so the compiler would not miss a method. */
    static ArchRule everyPortIsImplementedIn(String adapter) {
        return methods()
                .that()
                .areDeclaredInClassesThat()
                .areAnnotatedWith(StoragePort.class)
                .and()
                .haveModifier(JavaModifier.ABSTRACT)
                .should(ArchCondition.from(DescribedPredicate.describe(
                        "be implemented in " + adapter,
                        method -> method.getOwner().getAllSubclasses().stream()
                                .filter(type -> type.getPackageName().startsWith(adapter))
                                .flatMap(type -> type.getMethods().stream())
                                .anyMatch(found -> found.getName().equals(method.getName())
                                        && found.getRawParameterTypes().equals(method.getRawParameterTypes())))));
    }

    private static boolean isPartOf(JavaClass service, JavaMethod caller) {
        JavaClass owner = caller.getOwner();
        boolean overridden = service.tryGetMethod(
                        caller.getName(),
                        caller.getRawParameterTypes().stream()
                                .map(JavaClass::getName)
                                .toArray(String[]::new))
                .isPresent();
        return service.equals(owner)
                || owner.getEnclosingClass().filter(service::equals).isPresent()
                || (service.isAssignableTo(owner.getName()) && !overridden);
    }

    private static boolean isSwallowed(JavaAccess<?> call) {
        return Bytecode.of(call.getOriginOwner()).swallowed().entrySet().stream()
                .anyMatch(handler -> handler.getValue().contains(call.getLineNumber())
                        && couldComeFromStorage(ClassUtils.resolveClassName(handler.getKey(), null)));
    }

    private static boolean couldComeFromStorage(Class<?> caught) {
        return Stream.of(DataAccessException.class, PersistenceException.class, SQLException.class)
                .anyMatch(failure -> failure.isAssignableFrom(caught) || caught.isAssignableFrom(failure));
    }
}
