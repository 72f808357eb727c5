package io.tallyport.architecture;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.write.WriteQueue;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows calls through the imported classes, and through interfaces to their implementations. */
final class CallGraph {
    private static final Set<Propagation> TRANSACTIONAL =
            Set.of(Propagation.REQUIRED, Propagation.REQUIRES_NEW, Propagation.NESTED, Propagation.MANDATORY);

    private CallGraph() {}

    static boolean has(JavaCodeUnit method, Predicate<Propagation> wanted) {
        return method.tryGetAnnotationOfType(Boundary.class)
                .map(Boundary::propagation)
                .filter(wanted)
                .isPresent();
    }

    static boolean alwaysInTransaction(JavaCodeUnit method) {
        return has(method, TRANSACTIONAL::contains);
    }

    static boolean mayBeInTransaction(JavaCodeUnit method) {
        return alwaysInTransaction(method) || has(method, Propagation.SUPPORTS::equals);
    }

    static boolean inProgrammaticBoundary(JavaAccess<?> call) {
        return call.isDeclaredInLambda()
                && Bytecode.of(call.getOriginOwner()).transactionalLines().contains(call.getLineNumber());
    }

    static boolean callsStorage(JavaAccess<?> call) {
        return call.getTargetOwner().isAnnotatedWith(StoragePort.class);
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

    /** The calls of this method that can run inside a transaction that it declares or begins, and all that follow. */
    static Set<JavaAccess<?>> inside(JavaCodeUnit method) {
        return reach(
                method.getAccessesFromSelf().stream()
                        .filter(call -> mayBeInTransaction(method) || inProgrammaticBoundary(call))
                        .toList(),
                call -> true,
                target -> true);
    }
}
