package io.tallyport.jpa.bank;

import io.tallyport.application.bank.BankProgress;
import io.tallyport.application.bank.MatchDoubt;
import io.tallyport.application.bank.Mirror;
import io.tallyport.application.bank.ReconciliationStore;
import io.tallyport.domain.bank.Act;
import io.tallyport.domain.bank.BankStatement;
import io.tallyport.domain.bank.Match;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Sessions;
import java.util.List;
import java.util.Optional;

class JpaReconciliationStore implements ReconciliationStore {
    private final Sessions sessions;

    JpaReconciliationStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void lock(Mirror of) {
        sessions.lock("bank/" + of.account(), of.ledger());
    }

    @Override
    public Optional<BankProgress> progress(Mirror of) {
        return sessions.select(
                        ReconciliationEntity.class,
                        of.ledger(),
                        "from ReconciliationEntity r where r.pk.ledger = :ledger and r.pk.id = :account")
                .with("account", of.account().value())
                .first()
                .map(ReconciliationEntity::toProgress);
    }

    @Override
    public void save(Mirror of, BankProgress progress) {
        if (progress(of).isEmpty()) {
            sessions.insert(List.of(progress), first -> new ReconciliationEntity(of, first));
        } else {
            sessions.update(List.of(progress), next -> new ReconciliationEntity(of, next));
        }
    }

    @Override
    public List<String> accounts(LedgerId ledger, String after, int limit) {
        return sessions.select(
                        String.class,
                        ledger,
                        "select r.pk.id from ReconciliationEntity r where r.pk.ledger = :ledger and r.pk.id > :after order by r.pk.id")
                .with("after", after)
                .limit(limit)
                .list();
    }

    @Override
    public void insertStatement(Mirror of, BankStatement statement) {
        sessions.insert(List.of(statement), one -> new BankStatementEntity(of, one));
    }

    @Override
    public void removeUpload(Mirror of, long upload, Act act) {
        end(of, "BankStatementEntity r set r.removedBy = :by, r.removedAt = :at", "r.upload", upload, act);
    }

    @Override
    public List<BankStatement> statements(Mirror of, long after, int limit) {
        return BankJpql.after(
                        BankJpql.select(sessions, BankStatementEntity.class, of, "from BankStatementEntity"),
                        after,
                        limit)
                .list(BankStatementEntity::toStatement);
    }

    @Override
    public void insertMatches(Mirror of, List<Match> matches) {
        sessions.insert(matches, match -> new BankMatchEntity(of, match));
    }

    @Override
    public void undoMatch(Mirror of, long match, Act act) {
        end(of, "BankMatchEntity r set r.undoneBy = :by, r.undoneAt = :at", "r.pk.number", match, act);
    }

    private void end(Mirror of, String change, String column, long number, Act act) {
        sessions.change(
                "update " + change + " where r.pk.ledger = :ledger and r.pk.account = :account and " + column
                        + " = :number",
                "ledger",
                of.ledger().value(),
                "account",
                of.account().value(),
                "number",
                number,
                "by",
                act.by(),
                "at",
                act.at());
    }

    @Override
    public List<Match> matches(Mirror of, long after, int limit) {
        return BankJpql.after(
                        BankJpql.select(sessions, BankMatchEntity.class, of, "from BankMatchEntity"), after, limit)
                .list(BankMatchEntity::toMatch);
    }

    @Override
    public void doubt(Mirror of, MatchDoubt doubt) {
        sessions.change(
                "update BankMatchEntity r set r.doubt = :reason where r.pk.ledger = :ledger and r.pk.account = :account and r.pk.number = :number",
                "ledger",
                of.ledger().value(),
                "account",
                of.account().value(),
                "number",
                doubt.match(),
                "reason",
                doubt.reason().code());
    }

    @Override
    public List<MatchDoubt> doubts(Mirror of, int limit) {
        return BankJpql.select(sessions, Object[].class, of, "select r.pk.number, r.doubt from BankMatchEntity")
                .then("and r.doubt is not null and r.undoneAt is null order by r.pk.number")
                .limit(limit)
                .list(row ->
                        new MatchDoubt((Long) row[0], Coded.parse(MatchDoubt.Reason.class, "doubt", (String) row[1])));
    }
}
