package io.tallyport.domain.ledger;

/** A refusal, for callers that would rather unwind than branch. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Refusal refusal;

    public RefusedException(Refusal refusal) {
        super(refusal.detail());
        this.refusal = refusal;
    }

    public Refusal refusal() {
        return refusal;
    }

    public Refusal.Code code() {
        return refusal.code();
    }
}
