package io.tallyport.web.transfer;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Condition;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Source;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.TransferShape;
import io.tallyport.web.http.Fields;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A transfer's fields, alone or in a batch. {@link TransferShape} says which go together. */
interface TransferFields extends Annotated {
    record LegRequest(
            AccountId from,
            AccountId to,
            @Nullable Amount amount,
            @Nullable Boolean sweep) {
        Instruction toInstruction() {
            return TransferShape.leg(from, to, amount, sweep);
        }
    }

    record SourceRequest(AccountId from, @Nullable Amount max) {}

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

    @Nullable
    List<SourceRequest> sources();

    default TransferCommand toCommand() {
        return new TransferShape(
                        from(),
                        to(),
                        amount(),
                        sweep(),
                        given("legs", legs(), LegRequest::toInstruction),
                        given("split", split(), ShareRequest::toPortion),
                        given("sources", sources(), source -> new Source(source.from(), source.max())))
                .toCommand(
                        Fields.each(
                                "conditions",
                                conditions(),
                                given -> new Condition(given.account(), given.version(), given.minAvailable())),
                        memo());
    }

    private static <T, R> @Nullable List<R> given(String field, @Nullable List<T> items, Function<T, R> convert) {
        return items == null ? null : Fields.each(field, items, convert);
    }
}
