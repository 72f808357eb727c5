package io.tallyport.architecture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;

/** One method's instructions, as far as {@link Bytecode} asks about them. */
final class MethodBody extends MethodVisitor {
    private static final Pattern RUNS_ELSEWHERE = Pattern.compile(
            ".*/Transactions\\.after.*|java/lang/Thread\\..*|java/util/Timer\\..*|java/util/concurrent/(\\w*Executor\\w*|ForkJoinPool)\\..*|java/util/concurrent/CompletableFuture\\.\\w+Async");

    /** The instructions that load, store, compute with, convert or compare floats and doubles. */
    private static final Set<Integer> FLOATING = Set.of(
            Opcodes.FCONST_0,
            Opcodes.FCONST_1,
            Opcodes.FCONST_2,
            Opcodes.DCONST_0,
            Opcodes.DCONST_1,
            Opcodes.FLOAD,
            Opcodes.DLOAD,
            Opcodes.FALOAD,
            Opcodes.DALOAD,
            Opcodes.I2F,
            Opcodes.I2D,
            Opcodes.L2F,
            Opcodes.L2D);

    /** A lambda or a method reference, where it is made. */
    static final class Lambda {
        String target;
        int place;
        int line;
        Bytecode.@Nullable Run run;
    }

    /** A {@code finally} catches {@code Throwable}. */
    record Handler(Label start, Label end, Label code, String type) {}

    private record Step(int opcode, int line, @Nullable Label jump, String call) {}

    final String name;
    final List<Lambda> lambdas = new ArrayList<>();
    boolean floats;

    private final List<Step> steps = new ArrayList<>();
    private final List<Handler> handlers = new ArrayList<>();
    private final Map<Label, Integer> places = new HashMap<>();
    private int line;
    private boolean readOnly;

    MethodBody(String name, String descriptor) {
        super(Opcodes.ASM9);
        this.name = name;
        noteTypes(descriptor);
    }

    Set<Integer> lines() {
        return steps.stream().map(Step::line).collect(Collectors.toSet());
    }

    Set<Integer> linesCoveredBy(Handler handler) {
        return steps.subList(places.get(handler.start()), places.get(handler.end())).stream()
                .map(Step::line)
                .collect(Collectors.toSet());
    }

    Stream<Lambda> lambdasCoveredBy(Handler handler) {
        return lambdas.stream()
                .filter(lambda ->
                        lambda.place >= places.get(handler.start()) && lambda.place < places.get(handler.end()));
    }

    /** Those with a path that does not end in a throw. The one that try-with-resources puts around closing has none that matters. */
    List<Handler> swallowingHandlers() {
        return handlers.stream()
                .filter(handler -> steps.stream()
                        .skip(places.get(handler.code()))
                        .limit(4)
                        .noneMatch(step -> step.call().equals("addSuppressed")))
                .filter(handler -> canReturn(places.get(handler.code()), new HashSet<>()))
                .toList();
    }

    private boolean canReturn(int place, Set<Integer> seen) {
        if (!seen.add(place) || steps.get(place).opcode() == Opcodes.ATHROW) {
            return false;
        }
        Step step = steps.get(place);
        return (step.opcode() >= Opcodes.IRETURN && step.opcode() <= Opcodes.RETURN)
                || (step.jump() != null && canReturn(places.get(step.jump()), seen))
                || (step.opcode() != Opcodes.GOTO && canReturn(place + 1, seen));
    }

    private void add(int opcode, @Nullable Label jump, String call) {
        steps.add(new Step(opcode, line, jump, call));
        floats |= FLOATING.contains(opcode);
    }

    private void noteTypes(String descriptor) {
        floats |= descriptor
                .replaceAll("L(?!java/lang/(Double|Float);)[^;]*;", "")
                .matches(".*[DF].*");
    }

    @Override
    public void visitLabel(Label label) {
        places.put(label, steps.size());
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label code, String type) {
        handlers.add(new Handler(
                start,
                end,
                code,
                type == null
                        ? Throwable.class.getName()
                        : Type.getObjectType(type).getClassName()));
    }

    @Override
    public void visitInsn(int opcode) {
        add(opcode, null, "");
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        add(opcode, null, "");
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        add(opcode, label, "");
    }

    @Override
    public void visitLdcInsn(Object constant) {
        floats |= constant instanceof Double || constant instanceof Float;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
        noteTypes(descriptor);
    }

    @Override
    public void visitInvokeDynamicInsn(String method, String descriptor, Handle bootstrap, Object... arguments) {
        if (bootstrap.getOwner().endsWith("LambdaMetafactory") && arguments[1] instanceof Handle target) {
            Lambda lambda = new Lambda();
            lambda.target = target.getName() + target.getDesc();
            lambda.place = steps.size();
            lambda.line = line;
            if (descriptor.matches(".*\\)L.*/Transactions\\$(Work|Action);")) {
                lambda.run = readOnly ? Bytecode.Run.IN_A_READ_ONLY_BOUNDARY : Bytecode.Run.IN_A_BOUNDARY;
                readOnly = false;
            }
            lambdas.add(lambda);
            noteTypes(target.getDesc());
        }
        add(Opcodes.INVOKEDYNAMIC, null, "");
    }

    /** A lambda is taken to be an argument of the first such call that follows it. */
    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean isInterface) {
        readOnly |= method.equals("asReadOnly");
        if (RUNS_ELSEWHERE.matcher(owner + "." + method).matches()
                && descriptor.matches(".*(Runnable|Callable|/function/).*")
                && !lambdas.isEmpty()) {
            lambdas.get(lambdas.size() - 1).run = Bytecode.Run.ELSEWHERE;
        }
        noteTypes(descriptor);
        add(opcode, null, method);
    }
}
