package io.tallyport.bootstrap.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Ends a command, with a sentence and an exit code. */
final class Failure extends RuntimeException {
    static final int REFUSED = 1;
    static final int USAGE = 2;
    static final int UNREACHABLE = 3;
    private static final long serialVersionUID = 1L;

    final int exitCode;

    /** The service's own answer, if there was one. */
    final transient @Nullable Doc problem;

    Failure(int exitCode, String message) {
        this(exitCode, message, null);
    }

    private Failure(int exitCode, String message, @Nullable Doc problem) {
        super(message, null, false, false);
        this.exitCode = exitCode;
        this.problem = problem;
    }

    static Failure of(Doc problem) {
        List<String> lines = new ArrayList<>(List.of(problem.text("detail") + " (" + problem.text("code") + ")"));
        if (problem.list("errors").size() > 1) {
            problem.list("errors")
                    .forEach(error ->
                            lines.add("  " + (error.has("row") ? "Row " + error.text("row") : error.text("field"))
                                    + ": " + error.text("detail")));
        }
        return new Failure(REFUSED, lines.stream().map(Screen::inert).collect(Collectors.joining("\n")), problem);
    }
}
