package io.tallyport.jpa.account;

import io.tallyport.application.account.ChartStore;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.jpa.support.Sessions;
import java.util.Collection;
import java.util.List;

class JpaChartStore implements ChartStore {
    private static final String OF_LEDGER = "from ChartLineEntity c where c.pk.ledger = :ledger ";
    private final Sessions sessions;

    JpaChartStore(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void insert(LedgerId ledger, List<ChartLine> lines) {
        sessions.insert(lines, line -> new ChartLineEntity(ledger, line));
    }

    @Override
    public void delete(LedgerId ledger, Collection<String> prefixes) {
        sessions.change(
                "delete " + OF_LEDGER + "and is_among(c.pk.id, :ids)",
                "ledger",
                ledger.value(),
                "ids",
                prefixes.toArray(String[]::new));
    }

    @Override
    public List<ChartLine> find(LedgerId ledger, Collection<String> prefixes) {
        return sessions.select(ChartLineEntity.class, ledger, OF_LEDGER + "and is_among(c.pk.id, :ids)")
                .withTexts("ids", prefixes)
                .list(ChartLineEntity::toLine);
    }

    @Override
    public List<ChartLine> list(LedgerId ledger, String after, int limit) {
        return sessions.select(ChartLineEntity.class, ledger, OF_LEDGER + "and c.pk.id > :after order by c.pk.id")
                .with("after", after)
                .limit(limit)
                .list(ChartLineEntity::toLine);
    }

    @Override
    public List<Chart.Heading> headings(LedgerId ledger) {
        return sessions.select(
                        Object[].class, ledger, "select c.pk.id, c.type, c.name, c.openOnUse is not null " + OF_LEDGER)
                .list(row -> new Chart.Heading(
                        (String) row[0],
                        Coded.parse(AccountType.class, "type", (String) row[1]),
                        (String) row[2],
                        (Boolean) row[3]));
    }
}
