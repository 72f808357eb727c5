package io.tallyport.web.transfer;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Rounding;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.Template;
import io.tallyport.domain.transfer.Condition;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.Source;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.TransferShape;
import io.tallyport.domain.transfer.YearEndEntry;
import io.tallyport.web.http.Fields;
import io.tallyport.web.security.KeyAuthentication;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A transfer's fields, alone or in a batch. It is no record, so that both can share it. {@link TransferShape} says which go together. */
@Internal
public abstract class TransferFields {
    /** One of several legs. */
    public record LegRequest(
            AccountId from,
            AccountId to,
            @Nullable Amount amount,
            @Nullable Boolean sweep) {
        Instruction toInstruction() {
            return TransferShape.leg(from, to, amount, sweep);
        }
    }

    /** One share of a split, in a transfer or a capture. */
    public record ShareRequest(
            AccountId to,
            @Nullable Amount weight,
            @Nullable Amount amount,

            @Nullable BigDecimal percent,

            @Nullable BigDecimal plus,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max,
            @Nullable Rounding rounding) {
        public ShareRequest(AccountId to, Amount weight) {
            this(to, weight, null, null, null, null, null, null);
        }

        public Portion toPortion() {
            return TransferShape.portion(to, weight, amount, percent, plus, min, max, rounding);
        }
    }

    /** One of several payers. */
    public record SourceRequest(AccountId from, @Nullable Amount max) {}

    /** What an account must look like beforehand. */
    public record ConditionRequest(
            AccountId account,
            @Nullable Long version,
            @Nullable BigDecimal minAvailable) {}

    @JsonProperty
    @Nullable
    AccountId from;

    @JsonProperty
    @Nullable
    AccountId to;

    @JsonProperty
    @Nullable
    Amount amount;

    @JsonProperty
    @Nullable
    Boolean sweep;

    @JsonProperty
    @Nullable
    List<LegRequest> legs;

    @JsonProperty
    @Nullable
    List<ShareRequest> split;

    @JsonProperty
    @Nullable
    List<SourceRequest> sources;

    @JsonProperty
    @Nullable
    List<ConditionRequest> conditions;

    @JsonProperty
    @Nullable
    String description;

    @JsonProperty
    @Nullable
    Map<String, String> metadata;

    @JsonProperty
    @Nullable
    Instant effectiveAt;

    @JsonProperty
    @Nullable
    Map<String, String> labels;

    @JsonProperty
    Template.@Nullable Id template;

    @JsonProperty
    @Nullable
    Map<String, String> params;

    @JsonProperty
    @Nullable
    Long version;

    @JsonProperty
    @Nullable
    Boolean yearEnd;

    /** A key for templates may not choose an older version, whose fee may have been lower, or change how one is booked. */
    TransferCommand toCommand() {
        KeyAuthentication.requireMayPost(version != null || Boolean.TRUE.equals(yearEnd) ? null : template);
        return YearEndEntry.ifMarked(yearEnd, template == null ? written() : templated(template));
    }

    private TransferCommand templated(Template.Id template) {
        boolean alone = Stream.of(
                                from,
                                to,
                                amount,
                                sweep,
                                description,
                                effectiveAt,
                                Metadata.of(metadata).orNull())
                        .allMatch(Objects::isNull)
                && Stream.of(legs, split, sources, conditions).allMatch(list -> list == null || list.isEmpty());
        if (!alone) {
            throw Rejection.invalid("template", "can be given only with params, version, labels and yearEnd");
        }
        return new PostTemplate(template, version, Metadata.of(params));
    }

    private TransferCommand written() {
        if (version != null || (params != null && !params.isEmpty())) {
            throw Rejection.invalid("template", "is required with params or version");
        }
        return new TransferShape(
                        from,
                        to,
                        amount,
                        sweep,
                        given("legs", legs, LegRequest::toInstruction),
                        given("split", split, ShareRequest::toPortion),
                        given("sources", sources, source -> new Source(source.from(), source.max())))
                .toCommand(
                        Fields.each(
                                "conditions",
                                conditions,
                                given -> new Condition(given.account(), given.version(), given.minAvailable())),
                        new Memo(description, Metadata.of(metadata), effectiveAt));
    }

    private static <T, R> @Nullable List<R> given(String field, @Nullable List<T> items, Function<T, R> convert) {
        return items == null ? null : Fields.each(field, items, convert);
    }
}
