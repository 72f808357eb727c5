package io.tallyport.application.search;

import io.tallyport.application.boundary.StoragePort;
import io.tallyport.application.journal.EntryLine;
import io.tallyport.application.journal.TransferHeader;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.LedgerId;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record with all that its answer shows, in one statement, so that reading it needs no transaction. */
@Internal
@StoragePort
public interface LookupStore {

    /**
     * @param lapsed whether it pays a hold while some hold of the ledger is due, and is not recorded as expired yet. That is one
     *     probe, where asking about its own holds could read all that it ever had.
     */
    record FoundAccount(Account account, Metadata labels, boolean lapsed) {}

    /**
     * One entry of a transfer. The first alone has the rest.
     *
     * @param reversals their sequences, in any order and with commas between
     */
    record FoundEntry(
            EntryLine line,
            @Nullable TransferHeader header,
            Metadata labels,
            @Nullable String reversals) {}

    List<FoundAccount> accounts(LedgerId ledger, Collection<String> ids, Instant now);

    /** In order. */
    List<FoundEntry> transfer(LedgerId ledger, long sequence, String id);
}
