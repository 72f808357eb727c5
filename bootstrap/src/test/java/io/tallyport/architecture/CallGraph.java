package io.tallyport.architecture;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.boundary.Writes;
import io.tallyport.application.write.WriteQueue;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows calls through the imported classes, and through interfaces to their implementations. */
final class CallGraph {
    private static final Set<Propagation> TRANSACTIONAL =
            Set.of(Propagation.REQUIRED, Propagation.REQUIRES_NEW, Propagation.NESTED, Propagation.MANDATORY);

    private CallGraph() {}

    static boolean has(JavaCodeUnit method, Propagation... any) {
        return method.tryGetAnnotationOfType(Boundary.class)
                .filter(boundary -> List.of(any).contains(boundary.propagation()))
                .isPresent();
    }

    static boolean alwaysInTransaction(JavaCodeUnit method) {
        return has(method, TRANSACTIONAL.toArray(Propagation[]::new));
    }

    static boolean mayBeInTransaction(JavaCodeUnit method) {
        return alwaysInTransaction(method) || has(method, Propagation.SUPPORTS);
    }

    static boolean isUseCase(JavaCodeUnit method) {
        return method.getOwner().isAnnotatedWith(ApplicationService.class)
                && method.getModifiers().contains(JavaModifier.PUBLIC)
                && method.isMethod();
    }

    static boolean inProgrammaticBoundary(JavaAccess<?> call) {
        return Bytecode.runs(call, Bytecode.Run.IN_A_BOUNDARY)
                || Bytecode.runs(call, Bytecode.Run.IN_A_READ_ONLY_BOUNDARY);
    }

    static boolean runsElsewhere(JavaAccess<?> call) {
        return Bytecode.runs(call, Bytecode.Run.ELSEWHERE);
    }

    static boolean callsStorage(JavaAccess<?> call) {
        return call.getTargetOwner().isAnnotatedWith(StoragePort.class)
                && call.getTarget() instanceof AccessTarget.CodeUnitAccessTarget;
    }

    static boolean writes(JavaAccess<?> call) {
        return callsStorage(call) && call.getTarget().isAnnotatedWith(Writes.class);
    }

    /** Every call that can follow from {@code start}, along the calls and into the methods that the filters let through. */
    static Set<JavaAccess<?>> reach(
            Collection<? extends JavaAccess<?>> start, Predicate<JavaAccess<?>> follow, Predicate<JavaCodeUnit> enter) {
        Set<JavaAccess<?>> reached = new LinkedHashSet<>();
        Set<JavaCodeUnit> entered = new HashSet<>();
        Deque<JavaAccess<?>> next = new ArrayDeque<>(start);
        while (!next.isEmpty()) {
            JavaAccess<?> call = next.pop();
            if (follow.test(call) && reached.add(call) && !callsStorage(call)) {
                targets(call)
                        .filter(enter)
                        .filter(entered::add)
                        .forEach(target -> next.addAll(target.getAccessesFromSelf()));
            }
        }
        return reached;
    }

    static Stream<JavaCodeUnit> targets(JavaAccess<?> call) {
        JavaClass owner = call.getTargetOwner();
        // The queue hands its work to threads of its own, and is never used inside a transaction.
        if (!owner.getName().startsWith("io.tallyport")
                || owner.isEquivalentTo(WriteQueue.class)
                || owner.isEquivalentTo(Transactions.class)
                || !(call.getTarget() instanceof AccessTarget.CodeUnitAccessTarget target)) {
            return Stream.empty();
        }
        Stream<JavaCodeUnit> overrides = owner.getAllSubclasses().stream()
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(method -> method.getName().equals(target.getName())
                        && method.getRawParameterTypes().equals(target.getRawParameterTypes()));
        return Stream.concat(target.resolveMember().stream(), overrides);
    }

    /** The storage calls that follow from these with no boundary in between. */
    static Stream<JavaAccess<?>> bareStorage(Collection<? extends JavaAccess<?>> start) {
        return reach(start, call -> !inProgrammaticBoundary(call), target -> !alwaysInTransaction(target)).stream()
                .filter(CallGraph::callsStorage);
    }

    /** The calls of this method that can run inside a transaction that it declares or begins, and all that follow. */
    static Set<JavaAccess<?>> inside(JavaCodeUnit method) {
        return inside(method, call -> mayBeInTransaction(method) || inProgrammaticBoundary(call), target -> true);
    }

    /** What follows from some calls of a method on its own thread, before their transaction ends. */
    static Set<JavaAccess<?>> inside(
            JavaCodeUnit method, Predicate<JavaAccess<?>> which, Predicate<JavaCodeUnit> enter) {
        return reach(method.getAccessesFromSelf().stream().filter(which).toList(), call -> !runsElsewhere(call), enter);
    }

    /** A rule from a function that describes each place where a method makes the mistake. */
    static ArchRule forbid(String mistake, Function<JavaMethod, Stream<? extends JavaAccess<?>>> findings) {
        return ArchRuleDefinition.methods().should(new ArchCondition<>("not " + mistake) {
            @Override
            public void check(JavaMethod method, ConditionEvents events) {
                findings.apply(method)
                        .forEach(call -> events.add(SimpleConditionEvent.violated(
                                method, method.getFullName() + ": " + call.getDescription())));
            }
        });
    }
}
