package io.tallyport.web.schedule;

import io.tallyport.domain.schedule.RetryRule;
import io.tallyport.web.http.Fields;
import org.jspecify.annotations.Nullable;

/** A schedule's rule for trying a refused occurrence again. */
record RetryBody(String every, Long times) {

    static @Nullable RetryBody of(@Nullable RetryRule rule) {
        return rule == null ? null : new RetryBody(rule.everyText(), rule.times());
    }

    static @Nullable RetryRule toRule(@Nullable RetryBody body) {
        return body == null
                ? null
                : RetryRule.of(
                        Fields.required("retry.every", body.every()), Fields.required("retry.times", body.times()));
    }
}
