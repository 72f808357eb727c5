package io.tallyport.application.report;

import io.tallyport.application.verification.Findings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first problems that a verification finds. */
final class ProblemList extends Findings {
    private static final int MAX_PROBLEMS = 100;

    private final List<Verification.Problem> problems = new ArrayList<>();

    void add(Verification.Problem problem) {
        if (problems.size() < MAX_PROBLEMS) {
            problems.add(problem);
        }
    }

    @Override
    public void mismatch(String subject, String id, @Nullable Long sequence, String problem) {
        add(new Verification.Problem(
                Verification.Kind.STATE_MISMATCH,
                sequence,
                null,
                subject.equals("account") ? id : null,
                "The " + subject + " " + id + " " + problem + "."));
    }

    @Override
    public void unreadable(String what, @Nullable Long sequence, RuntimeException cause) {
        add(new Verification.Problem(
                Verification.Kind.UNREADABLE,
                sequence,
                null,
                null,
                what + " holds a value that the ledger never writes: " + cause.getMessage()));
    }

    List<Verification.Problem> list() {
        return List.copyOf(problems);
    }
}
