package io.tallyport.domain.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Stored hashes, ids and fingerprints depend on these bytes. If one of these fails, released data no longer verifies. */
class StoredFormatTest {
    @Test
    void aTransferIsHashedInThisForm() {
        MemoryLedger ledger = new MemoryLedger();
        ledger.open("alice", "12.5");
        List<Event> events = ledger.book.events();

        assertThat(Json.canonical(events.get(0).content()).replace('"', '\''))
                .isEqualTo(
                        "{'data':{'asset':'USD','id':'alice','minBalance':'0.00','status':'open','unlimitedOverdraft':false},"
                                + "'keyId':'test','ledger':'main','recordedAt':'2026-01-31T12:00:00Z','sequence':1,'type':'account.opened'}");
        assertThat(Json.canonical(events.get(1).content()).replace('"', '\''))
                .isEqualTo(
                        "{'data':{'balances':{'alice':'12.50','world:USD':'-12.50'},'effectiveAt':'2026-01-31T12:00:00Z','id':'tr_2_7f56d494',"
                                + "'legs':[{'amount':'12.50','asset':'USD','from':'world:USD','to':'alice'}]},'idempotencyKey':'key-2','keyId':'test','ledger':'main',"
                                + "'recordedAt':'2026-01-31T12:00:00Z','sequence':2,'type':'transfer.posted'}");
        assertThat(events.get(1).hash()).isEqualTo("ed5e46e1ad9c064ed67658feee8a3d82b7560178bf00d7f87b5ef93176d232c7");
    }

    @Test
    void aRequestIsFingerprintedInThisForm() {
        PostTransfer transfer =
                PostTransfer.of(new AccountId("alice"), new AccountId("bob"), Amount.of("12.50"), Memo.NONE);
        assertThat(Json.canonical(transfer.meaning()).replace('"', '\''))
                .isEqualTo("{'legs':[{'amount':'12.5','from':'alice','to':'bob'}],'operation':'transfer'}");
        assertThat(Request.of("test", new IdempotencyKey("k"), transfer)
                        .origin()
                        .fingerprint())
                .isEqualTo(-2611737221820773422L);
    }

    @Test
    void textIsEscapedAsRfc8785Says() {
        assertThat(Json.canonical("\"\\\n\t\u001f/é😀")).isEqualTo("\"\\\"\\\\\\n\\t\\" + "u001f/é😀\"");
    }
}
