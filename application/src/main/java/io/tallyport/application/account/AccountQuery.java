package io.tallyport.application.account;

import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.money.AssetCode;
import org.jspecify.annotations.Nullable;

/**
 * Filters on accounts; null and empty match all.
 *
 * @param prefix how the id starts
 * @param name part of the name, in any case
 */
public record AccountQuery(
        @Nullable String prefix,
        @Nullable String name,
        @Nullable AssetCode asset,
        @Nullable AccountStatus status,
        Metadata metadata,
        Metadata labels) {
    public AccountQuery(
            @Nullable String prefix,
            @Nullable String name,
            @Nullable AssetCode asset,
            @Nullable AccountStatus status,
            Metadata metadata) {
        this(prefix, name, asset, status, metadata, Metadata.NONE);
    }

    public AccountQuery {
        Text.check("prefix", prefix, 128);
        Text.check("name", name, Text.MAX_NAME);
    }

    public static AccountQuery withPrefix(@Nullable String prefix) {
        return new AccountQuery(prefix, null, null, null, Metadata.NONE);
    }

    /** Above every id that has the prefix, since ids are ASCII below the tilde. */
    public @Nullable String prefixEnd() {
        return prefix == null ? null : prefix + "~";
    }

    /** The name filter as a PostgreSQL regular expression, which needs no option and no locale. */
    public @Nullable String namePattern() {
        return name == null ? null : AnyCase.pattern(name);
    }
}
