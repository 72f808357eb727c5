package io.tallyport.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static io.tallyport.architecture.CallGraph.forbid;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.lang.ArchRule;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.write.Commands;
import io.tallyport.application.write.GroupWriter;
import io.tallyport.application.write.LedgerWriter;
import io.tallyport.application.write.Shelf;
import io.tallyport.application.write.WriteQueue;
import io.tallyport.domain.ledger.LedgerId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;

/** Who may reach storage, and who may change a ledger. */
final class StorageRules {
    /** Asking {@link Transactions#isTransient} about a failure opens nothing. */
    static final ArchRule WEB_ONLY_THROUGH_USE_CASES = noClasses()
            .that(JavaClass.Predicates.resideInAnyPackage("io.tallyport.web..", "io.tallyport.files..")
                    .or(CanBeAnnotated.Predicates.metaAnnotatedWith(Controller.class)))
            .should()
            .dependOnClassesThat(DescribedPredicate.describe(
                    "are storage, or a way to it that is no use case", StorageRules::leadsToStorage))
            .orShould()
            .accessTargetWhere(DescribedPredicate.describe(
                    "it is a transaction",
                    (JavaAccess<?> call) -> call.getTargetOwner().isEquivalentTo(Transactions.class)
                            && !call.getName().equals("isTransient")));

    /** A helper, such as a shelf, is entered from a use case and from nowhere else, so it is always inside that one's boundary. */
    static final ArchRule STORES_ONLY_FOR_USE_CASES = forbid(
            "use a store outside any application service",
            method -> isAStore(method.getOwner())
                            || (isInner(method.getOwner()) && servesAUseCase(method.getOwner(), new HashSet<>()))
                    ? Stream.empty()
                    : CallGraph.reach(
                                    method.getAccessesFromSelf(), call -> true, target -> !CallGraph.isUseCase(target))
                            .stream()
                            .filter(CallGraph::callsStorage));

    /** What the writer stores, nobody else may. Anyone may take its lock. */
    static final ArchRule ONLY_THE_WRITER_CHANGES_A_LEDGER = forbid(
            "change a ledger past the writer",
            method -> !CallGraph.isUseCase(method) || method.getOwner().isEquivalentTo(LedgerWriter.class)
                    ? Stream.empty()
                    : CallGraph.reach(
                                    method.getAccessesFromSelf(),
                                    call -> true,
                                    target -> !target.getOwner().isEquivalentTo(LedgerWriter.class))
                            .stream()
                            .filter(call -> StorageRules.WRITERS_OWN.contains(
                                    call.getTarget().getFullName())));

    private static final Set<String> WRITERS_OWN =
            CallGraph.inside(LayersTest.PRODUCT.get(LedgerWriter.class).getMethod("write", LedgerId.class, List.class))
                    .stream()
                    .filter(call -> CallGraph.writes(call) && !call.getName().equals("lock"))
                    .map(call -> call.getTarget().getFullName())
                    .collect(Collectors.toSet());

    private StorageRules() {}

    private static boolean leadsToStorage(JavaClass type) {
        return type.getName().matches("javax?\\.sql\\..*|org\\.springframework\\.jdbc\\..*|jakarta\\.persistence\\..*")
                || isAStore(type)
                || Stream.of(Shelf.class, Commands.class, GroupWriter.class, WriteQueue.class)
                        .anyMatch(type::isAssignableTo)
                || (!type.isAnnotatedWith(ApplicationService.class)
                        && type.getFields().stream().anyMatch(field -> isAStore(field.getRawType())));
    }

    private static boolean isAStore(JavaClass type) {
        return type.isAssignableTo(CanBeAnnotated.Predicates.annotatedWith(StoragePort.class));
    }

    private static boolean isInner(JavaClass type) {
        return !type.getName().matches("io\\.tallyport\\.(web|files|bootstrap|jpa|mybatis)\\..*");
    }

    /** Whether it is a service, or is called by one, directly or through other helpers or a supertype. */
    private static boolean servesAUseCase(JavaClass type, Set<JavaClass> seen) {
        return type.isAnnotatedWith(ApplicationService.class)
                || (seen.add(type)
                        && type.getAllClassesSelfIsAssignableTo().stream()
                                .filter(face -> face.getName().startsWith("io.tallyport"))
                                .flatMap(face -> face.getAccessesToSelf().stream())
                                .anyMatch(call -> servesAUseCase(call.getOriginOwner(), seen)))
                || type.getAllSubclasses().stream()
                        .anyMatch(subclass -> !seen.contains(subclass) && servesAUseCase(subclass, seen));
    }
}
