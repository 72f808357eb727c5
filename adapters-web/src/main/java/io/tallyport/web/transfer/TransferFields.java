package io.tallyport.web.transfer;

import static java.util.Objects.requireNonNullElse;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Condition;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.web.http.Fields;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The three ways to write a transfer, alone or in a batch: one leg, several legs, or a split. */
interface TransferFields extends Annotated {
    record LegRequest(
            AccountId from,
            AccountId to,
            @Nullable Amount amount,
            @Nullable Boolean sweep) {
        Instruction toInstruction() {
            return Boolean.TRUE.equals(sweep)
                    ? new Instruction.Sweep(from, to, amount)
                    : new Instruction.Move(from, to, Fields.required("amount", amount));
        }
    }

    record ShareRequest(AccountId to, Amount weight) {}

    record ConditionRequest(
            AccountId account,
            @Nullable Long version,
            @Nullable BigDecimal minAvailable) {}

    @Nullable
    AccountId from();

    @Nullable
    AccountId to();

    @Nullable
    Amount amount();

    @Nullable
    Boolean sweep();

    @Nullable
    List<LegRequest> legs();

    @Nullable
    List<ShareRequest> split();

    @Nullable
    List<ConditionRequest> conditions();

    default PostTransfer toCommand() {
        return new PostTransfer(
                instructions(),
                Fields.each(
                        "conditions",
                        conditions(),
                        given -> new Condition(given.account(), given.version(), given.minAvailable())),
                memo());
    }

    private List<Instruction> instructions() {
        // Generated clients tend to send an empty list for one that was not set.
        List<ShareRequest> shares = requireNonNullElse(split(), List.of());
        if (legs() != null && (!legs().isEmpty() || from() == null)) {
            if (from() != null || to() != null || amount() != null || sweep() != null || !shares.isEmpty()) {
                throw Rejection.invalid("legs", "cannot be given together with from, to, amount, sweep or split");
            }
            return Fields.each("legs", legs(), LegRequest::toInstruction);
        }
        AccountId source = Fields.required("from", from());
        if (shares.isEmpty() && (split() == null || to() != null)) {
            return List.of(new LegRequest(source, Fields.required("to", to()), amount(), sweep()).toInstruction());
        }
        if (to() != null || sweep() != null) {
            throw Rejection.invalid("split", "cannot be given together with to or sweep");
        }
        return List.of(new Instruction.Split(
                source,
                Fields.required("amount", amount()),
                Fields.each("split", split(), share -> new Instruction.Share(share.to(), share.weight()))));
    }
}
