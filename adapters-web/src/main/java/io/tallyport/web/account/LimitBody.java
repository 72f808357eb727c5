package io.tallyport.web.account;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.media.Schema;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.money.Asset;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Scalars;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A limit as it is set and as it is shown, so that what was read can be sent back. */
@Schema(example = "{\"on\": \"debits\", \"per\": \"day\", \"amount\": \"500.00\"}")
record LimitBody(
        Limit.Side on,
        Limit.Per per,
        @Nullable BigDecimal amount,
        @Nullable Long count,

        @Nullable String zone) {
    static LimitBody of(Limit limit, Asset asset) {
        return new LimitBody(
                limit.on(),
                limit.per(),
                limit.amount() == null ? null : asset.money(limit.amount()).value(),
                limit.count(),
                limit.zone().equals(ZoneOffset.UTC) ? null : limit.zone().getId());
    }

    /** A patch is no record, so nothing has checked its elements for what is required. */
    static List<Limit> toLimits(@Nullable List<LimitBody> given) {
        return new Rules(
                        Fields.each(
                                "limits",
                                given,
                                body -> new Limit(
                                        Fields.required("on", body == null ? null : body.on()),
                                        Fields.required(
                                                "per", requireNonNull(body).per()),
                                        body.amount(),
                                        body.count(),
                                        Scalars.zone(body.zone()))),
                        null)
                .limits();
    }
}
