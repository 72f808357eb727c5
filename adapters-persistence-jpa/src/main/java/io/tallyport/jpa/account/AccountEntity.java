package io.tallyport.jpa.account;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.AccountStatus;
import io.tallyport.domain.account.Rules;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.jpa.support.JsonColumns;
import io.tallyport.jpa.support.NamedKey;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A whole row of {@code accounts}. */
@Entity
@Table(name = "accounts")
@Internal
public class AccountEntity {
    @EmbeddedId
    private NamedKey pk;

    private String asset;
    private int scale;
    private AccountFigures figures;
    private BigDecimal minBalance;
    private @Nullable BigDecimal maxBalance;
    private boolean unlimitedOverdraft;
    private String status;
    private @Nullable String name;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String metadata;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable String rules;

    AccountEntity() {}

    AccountEntity(LedgerId ledger, Account account) {
        Money ceiling = account.ceiling();
        pk = new NamedKey(ledger, account.id());
        asset = account.asset().code().value();
        scale = account.asset().scale();
        figures = new AccountFigures(account);
        minBalance = account.floor().value();
        maxBalance = ceiling == null ? null : ceiling.value();
        unlimitedOverdraft = account.terms().unlimitedOverdraft();
        status = account.status().code();
        name = account.terms().name();
        rules = account.rules().jsonOrNull(account.asset());
        metadata = account.terms().metadata().jsonOrNull();
    }

    public Account toAccount() {
        AssetCode code = new AssetCode(asset);
        return new Account(
                new AccountId(pk.id()),
                new Asset(code, scale),
                new Terms(name, minBalance, maxBalance, unlimitedOverdraft, Metadata.stored(metadata)),
                Coded.parse(AccountStatus.class, "status", status),
                new Money(code, figures.balance()),
                new Money(code, figures.held()),
                figures.version(),
                figures.openHolds(),
                figures.floorBound(),
                Rules.stored(JsonColumns.object("rules", rules)),
                Usage.stored(figures.usage()));
    }
}
