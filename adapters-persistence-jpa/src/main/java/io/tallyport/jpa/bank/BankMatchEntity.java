package io.tallyport.jpa.bank;

import io.tallyport.application.bank.Mirror;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.input.Coded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "bank_matches")
class BankMatchEntity {
    @EmbeddedId
    private BankKey pk;

    private String rule;
    private Long[] lines;
    private Long[] transfers;
    private BigDecimal amount;
    private String madeBy;
    private Instant madeAt;
    private @Nullable String undoneBy;
    private @Nullable Instant undoneAt;

    @Nullable
    String doubt;

    BankMatchEntity() {}

    BankMatchEntity(Mirror of, Match match) {
        pk = new BankKey(of, match.number());
        rule = match.rule().code();
        lines = match.lines().toArray(Long[]::new);
        transfers = match.transfers().toArray(Long[]::new);
        amount = match.amount();
        madeBy = match.made().by();
        madeAt = match.made().at();
    }

    Match toMatch() {
        return new Match(
                pk.number(),
                Coded.parse(Match.Rule.class, "rule", rule),
                List.of(lines),
                List.of(transfers),
                amount,
                new Act(madeBy, madeAt),
                Act.stored(undoneBy, undoneAt));
    }
}
