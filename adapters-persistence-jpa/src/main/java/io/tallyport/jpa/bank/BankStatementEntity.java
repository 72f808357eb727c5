package io.tallyport.jpa.bank;

import io.tallyport.application.bank.Mirror;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Correction;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "bank_statements")
class BankStatementEntity {
    @EmbeddedId
    private BankKey pk;

    private long upload;
    private String format;
    private String bankAccount;
    private String digest;
    private Instant openedAt;
    private Instant firstDay;
    private Instant lastDay;
    private @Nullable BigDecimal opening;
    private @Nullable BigDecimal closing;
    private @Nullable Instant closedAt;
    private BigDecimal lastDaySum;
    private String corrections;
    private long lines;
    private long addedAfter;
    private long added;
    private BigDecimal addedSum;
    private String madeBy;
    private Instant madeAt;
    private @Nullable String removedBy;
    private @Nullable Instant removedAt;

    BankStatementEntity() {}

    BankStatementEntity(Mirror of, BankStatement statement) {
        pk = new BankKey(of, statement.number());
        upload = statement.upload();
        format = statement.format();
        bankAccount = statement.bankAccount();
        digest = statement.digest();
        openedAt = statement.period().openedAt();
        firstDay = statement.period().firstDay();
        lastDay = statement.period().lastDay();
        opening = statement.period().opening();
        closing = statement.period().closing();
        closedAt = statement.period().closedAt();
        lastDaySum = statement.period().lastDaySum();
        corrections = Correction.store(statement.corrections());
        lines = statement.added().lines();
        addedAfter = statement.added().after();
        added = statement.added().count();
        addedSum = statement.added().sum();
        madeBy = statement.made().by();
        madeAt = statement.made().at();
    }

    BankStatement toStatement() {
        return new BankStatement(
                pk.number(),
                upload,
                format,
                bankAccount,
                digest,
                new BankStatement.Period(openedAt, firstDay, lastDay, opening, closing, closedAt, lastDaySum),
                new BankStatement.Added(lines, addedAfter, added, addedSum),
                new Act(madeBy, madeAt),
                Act.stored(removedBy, removedAt),
                Correction.stored(corrections));
    }
}
