package io.tallyport.application.account;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.boundary.Writes;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.account.ChartLine;
import io.tallyport.domain.ledger.LedgerId;
import java.util.Collection;
import java.util.List;

/** The {@code chart} table. */
@Internal
@StoragePort
public interface ChartStore {
    @Writes
    void insert(LedgerId ledger, List<ChartLine> lines);

    @Writes
    void delete(LedgerId ledger, Collection<String> prefixes);

    List<ChartLine> find(LedgerId ledger, Collection<String> prefixes);

    /** In order of prefix. */
    List<ChartLine> list(LedgerId ledger, String after, int limit);

    List<Chart.Heading> headings(LedgerId ledger);
}
