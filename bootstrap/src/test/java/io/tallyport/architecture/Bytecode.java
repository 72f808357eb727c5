package io.tallyport.architecture;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnitReference;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/**
 * What ArchUnit does not import about a class.
 *
 * @param lambdaLines for each way of running a lambda, the source lines of those that are run so. A line belongs to the
 *     innermost lambda that is run in one of these ways.
 * @param swallowed the source lines whose exceptions a {@code catch} or {@code finally} can end, by the type that it catches
 * @param floating the methods that compute with, or refer to, a {@code float} or a {@code double}
 */
record Bytecode(Map<Run, Set<Integer>> lambdaLines, Map<String, Set<Integer>> swallowed, Set<String> floating) {
    /** Where a lambda runs, when that is not simply where it is written. */
    enum Run {
        /** Handed to {@code Transactions.run} or {@code call}. */
        IN_A_BOUNDARY,
        /** The same, with a spec that is made read-only on the spot. */
        IN_A_READ_ONLY_BOUNDARY,
        /** Handed to a callback of a transaction, or to another thread. */
        ELSEWHERE
    }

    private static final Map<String, Bytecode> READ = new ConcurrentHashMap<>();

    static Bytecode of(JavaClass type) {
        return READ.computeIfAbsent(type.getName(), Bytecode::read);
    }

    /** Whether a call is written in a lambda that is run so. */
    static boolean runs(JavaAccess<?> call, Run how) {
        return of(call.getOriginOwner()).lambdaLines.getOrDefault(how, Set.of()).contains(call.getLineNumber())
                && (call.isDeclaredInLambda() || call instanceof JavaCodeUnitReference);
    }

    private static Bytecode read(String className) {
        Map<String, MethodBody> bodies = new HashMap<>();
        try {
            new ClassReader(className)
                    .accept(
                            new ClassVisitor(Opcodes.ASM9) {
                                @Override
                                public MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        String signature,
                                        String[] exceptions) {
                                    return bodies.computeIfAbsent(
                                            name + descriptor, key -> new MethodBody(name, descriptor));
                                }
                            },
                            0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Bytecode facts = new Bytecode(new EnumMap<>(Run.class), new HashMap<>(), new TreeSet<>());
        for (MethodBody body : bodies.values()) {
            for (MethodBody.Lambda lambda : body.lambdas) {
                if (lambda.run != null) {
                    addLines(lambda, bodies, facts.lambdaLines.computeIfAbsent(lambda.run, how -> new HashSet<>()));
                }
            }
            for (MethodBody.Handler handler : body.swallowingHandlers()) {
                Set<Integer> lines = facts.swallowed.computeIfAbsent(handler.type(), type -> new HashSet<>());
                lines.addAll(body.linesCoveredBy(handler));
                body.lambdasCoveredBy(handler)
                        .filter(lambda -> lambda.run == null)
                        .forEach(lambda -> addLines(lambda, bodies, lines));
            }
            if (body.floats) {
                facts.floating.add(body.name);
            }
        }
        return facts;
    }

    private static void addLines(MethodBody.Lambda lambda, Map<String, MethodBody> bodies, Set<Integer> lines) {
        MethodBody body = lambda.target.startsWith("lambda$") ? bodies.get(lambda.target) : null;
        if (body == null) {
            lines.add(lambda.line);
            return;
        }
        lines.addAll(body.lines());
        body.lambdas.stream().filter(inner -> inner.run == null).forEach(inner -> addLines(inner, bodies, lines));
    }
}
