package io.tallyport.domain.transfer;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an account must look like, before the first leg, for a transfer to post. */
public record Condition(
        AccountId account, @Nullable Long version, @Nullable BigDecimal minAvailable) {
    public Condition {
        if (version == null && minAvailable == null) {
            throw Rejection.invalid("version", "or minAvailable is required");
        }
        if (version != null && (version < 0 || version > Json.MAX_INTEGER)) {
            throw Rejection.invalid("version", "must be from 0 to " + Json.MAX_INTEGER);
        }
        minAvailable = minAvailable == null ? null : Amount.bounded("minAvailable", minAvailable);
    }

    Map<String, Object> meaning() {
        return Json.object("account", account, "version", version, "minAvailable", minAvailable);
    }

    static @Nullable List<Map<String, Object>> meanings(List<Condition> conditions) {
        return conditions.isEmpty()
                ? null
                : conditions.stream().map(Condition::meaning).toList();
    }

    /** What a transfer checks before its first leg. */
    static Optional<Refusal> checkAll(List<Condition> conditions, Memo memo, Book book) {
        Optional<Refusal> refusal = memo.check(book);
        for (Condition condition : conditions) {
            refusal = refusal.or(() -> condition.check(book));
        }
        return refusal;
    }

    private Optional<Refusal> check(Book book) {
        Account actual = Account.find(book, account).orElse(null);
        if (actual == null) {
            return Optional.of(account.notFound());
        }
        if (version != null && version != actual.version()) {
            return Optional.of(Refusal.Code.CONDITION_FAILED.because(
                    "Account " + account + " is at version " + actual.version() + ", not " + version + ".",
                    "account",
                    account,
                    "version",
                    actual.version(),
                    "expected",
                    version));
        }
        if (minAvailable != null && actual.available().value().compareTo(minAvailable) < 0) {
            return Optional.of(Refusal.Code.CONDITION_FAILED.because(
                    "Account " + account + " has " + actual.available().describe() + " available, less than "
                            + minAvailable.toPlainString() + ".",
                    "account",
                    account,
                    "available",
                    actual.available(),
                    "required",
                    minAvailable.setScale(
                            Math.max(minAvailable.scale(), actual.asset().scale()), RoundingMode.UNNECESSARY)));
        }
        return Optional.empty();
    }
}
