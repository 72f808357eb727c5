package io.tallyport.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;

/**
 * Two facts about a class that ArchUnit does not import.
 *
 * @param transactionalLines the source lines of lambdas that are handed to {@link Transactions}
 * @param swallowed as {@code method:exception}, the catch blocks that do not go straight on to throw
 */
record Bytecode(Set<Integer> transactionalLines, Set<String> swallowed) {
    private static final Map<String, Bytecode> READ = new ConcurrentHashMap<>();

    static Bytecode of(JavaClass type) {
        return READ.computeIfAbsent(type.getName(), Bytecode::read);
    }

    private static Bytecode read(String className) {
        Map<String, Body> bodies = new HashMap<>();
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
                                            name + descriptor,
                                            key -> new Body(name.replaceFirst("lambda\\$(.*)\\$\\d+", "$1")));
                                }
                            },
                            0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Set<Integer> lines = new HashSet<>();
        Deque<String> inside = bodies.values().stream()
                .flatMap(body -> body.transactionalLambdas.stream())
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!inside.isEmpty()) {
            Body body = bodies.get(inside.pop());
            if (body != null) {
                lines.addAll(body.lines);
                inside.addAll(body.lambdas);
            }
        }
        return new Bytecode(
                lines,
                bodies.values().stream()
                        .flatMap(body -> body.swallowed.stream())
                        .collect(Collectors.toSet()));
    }

    private static final class Body extends MethodVisitor {
        final Set<Integer> lines = new HashSet<>();
        final Set<String> lambdas = new HashSet<>();
        final Set<String> transactionalLambdas = new HashSet<>();
        final Set<String> swallowed = new HashSet<>();
        private final Map<Label, Set<String>> handlers = new HashMap<>();
        private final Set<String> catching = new HashSet<>();
        private final Set<String> branching = new HashSet<>();
        private final String method;

        Body(String method) {
            super(Opcodes.ASM9);
            this.method = method;
        }

        @Override
        public void visitLineNumber(int line, Label start) {
            lines.add(line);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            if (arguments.length > 1 && arguments[1] instanceof Handle target) {
                lambdas.add(target.getName() + target.getDesc());
                if (descriptor.matches(".*\\)L.*/Transactions\\$(Work|Action);")) {
                    transactionalLambdas.add(target.getName() + target.getDesc());
                }
            }
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
            if (type != null) {
                handlers.computeIfAbsent(handler, key -> new HashSet<>()).add(method + ":" + type.replace('/', '.'));
            }
        }

        @Override
        public void visitLabel(Label label) {
            catching.addAll(handlers.getOrDefault(label, Set.of()));
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.ATHROW) {
                visitEnd();
                catching.clear();
            } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                swallowed.addAll(catching);
            }
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            branching.addAll(catching);
        }

        /** Try-with-resources compiles to a catch that branches around closing the resource, and always throws again. */
        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if (name.equals("addSuppressed")) {
                branching.remove(method + ":" + Throwable.class.getName());
            }
        }

        @Override
        public void visitEnd() {
            swallowed.addAll(branching);
            branching.clear();
        }
    }
}
