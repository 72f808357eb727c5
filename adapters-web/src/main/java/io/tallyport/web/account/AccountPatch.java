package io.tallyport.web.account;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.LabelPatch;
import io.tallyport.web.http.Fields;
import io.tallyport.web.label.LabelChanges;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields to change. It is not a record because a field that is null differs from one that is absent. */
@Schema(example = "{\"status\": \"frozen\"}")
final class AccountPatch {
    private Optional<Optional<String>> name = Optional.empty();
    private Optional<BigDecimal> minBalance = Optional.empty();
    private Optional<Optional<BigDecimal>> maxBalance = Optional.empty();
    private Optional<Boolean> unlimitedOverdraft = Optional.empty();
    private Optional<Metadata> metadata = Optional.empty();
    private @Nullable AccountStatus status;
    private LabelPatch labelPatch = LabelPatch.NONE;
    private @Nullable String reason;
    private boolean setsLimits;
    private @Nullable List<LimitBody> limits;
    private Optional<Optional<BigDecimal>> alertBelow = Optional.empty();

    public void setLimits(@Nullable List<LimitBody> value) {
        setsLimits = true;
        limits = value;
    }

    public void setAlertBelow(@Nullable BigDecimal value) {
        alertBelow = Optional.of(Optional.ofNullable(value));
    }

    public void setName(@Nullable String value) {
        name = Optional.of(Optional.ofNullable(value));
    }

    public void setMinBalance(@Nullable BigDecimal value) {
        minBalance = Optional.of(requireNonNullElse(value, BigDecimal.ZERO));
    }

    public void setMaxBalance(@Nullable BigDecimal value) {
        maxBalance = Optional.of(Optional.ofNullable(value));
    }

    public void setUnlimitedOverdraft(@Nullable Boolean value) {
        unlimitedOverdraft = Optional.of(Boolean.TRUE.equals(value));
    }

    public void setMetadata(@Nullable Map<String, String> value) {
        metadata = Optional.of(Metadata.of(value));
    }

    public void setStatus(@Nullable AccountStatus value) {
        status = Fields.required("status", value);
    }

    public void setReason(@Nullable String value) {
        reason = value;
    }

    public void setLabels(@Nullable Map<String, Optional<String>> value) {
        labelPatch = LabelChanges.of(value);
    }

    LabelPatch toLabelPatch() {
        return labelPatch;
    }

    AmendAccount toCommand(AccountId id) {
        List<Limit> newLimits = LimitBody.toLimits(limits);
        return new AmendAccount(
                id,
                old -> new Terms(
                        name.orElse(Optional.ofNullable(old.name())).orElse(null),
                        minBalance.orElse(unlimitedOverdraft.orElse(false) ? BigDecimal.ZERO : old.minBalance()),
                        maxBalance.orElse(Optional.ofNullable(old.maxBalance())).orElse(null),
                        unlimitedOverdraft.orElse(old.unlimitedOverdraft()),
                        metadata.orElse(old.metadata())),
                status,
                old -> new Rules(
                        setsLimits ? newLimits : old.limits(),
                        alertBelow.orElse(Optional.ofNullable(old.alertBelow())).orElse(null)),
                reason);
    }
}
