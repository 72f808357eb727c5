package io.tallyport.application.boundary;

import java.util.ArrayList;
import java.util.List;

/** What a {@link Boundary} declares, as a value for {@link Transactions}. */
public record TransactionSpec(
        Propagation propagation,
        Isolation isolation,
        boolean readOnly,
        int timeoutSeconds,
        List<Class<? extends Throwable>> noRollbackFor) {
    public static final TransactionSpec REQUIRED = of(Propagation.REQUIRED);

    public TransactionSpec {
        if (timeoutSeconds < 1) {
            throw new IllegalArgumentException("Every transaction needs a timeout of at least one second");
        }
        noRollbackFor = List.copyOf(noRollbackFor);
    }

    public static TransactionSpec of(Propagation propagation) {
        return new TransactionSpec(propagation, Isolation.DEFAULT, false, Boundary.DEFAULT_TIMEOUT_SECONDS, List.of());
    }

    public static TransactionSpec of(Boundary boundary) {
        return new TransactionSpec(
                boundary.propagation(),
                boundary.isolation(),
                boundary.readOnly(),
                boundary.timeoutSeconds(),
                List.of(boundary.noRollbackFor()));
    }

    public TransactionSpec withIsolation(Isolation level) {
        return new TransactionSpec(propagation, level, readOnly, timeoutSeconds, noRollbackFor);
    }

    public TransactionSpec asReadOnly() {
        return new TransactionSpec(propagation, isolation, true, timeoutSeconds, noRollbackFor);
    }

    public TransactionSpec withTimeoutSeconds(int seconds) {
        return new TransactionSpec(propagation, isolation, readOnly, seconds, noRollbackFor);
    }

    public TransactionSpec withNoRollbackFor(Class<? extends Throwable> type) {
        List<Class<? extends Throwable>> types = new ArrayList<>(noRollbackFor);
        types.add(type);
        return new TransactionSpec(propagation, isolation, readOnly, timeoutSeconds, types);
    }

    public boolean rollsBackOn(Throwable thrown) {
        return noRollbackFor.stream().noneMatch(type -> type.isInstance(thrown));
    }
}
