package io.tallyport.domain.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.hold.ReleaseHold;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.order.PlaceOrder;
import io.tallyport.domain.order.Quantity;
import io.tallyport.domain.order.Restock;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.transfer.Condition;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.WorldTransfer;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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

    @Test
    void everyOtherRequestIsFingerprintedInThisForm() {
        AccountId a = new AccountId("a");
        AccountId b = new AccountId("b");
        Amount one = Amount.of("1.0");
        Memo memo = new Memo("d", Metadata.of(Map.of("k", "v")), Instant.EPOCH);
        List<Instruction> legs = List.of(
                new Instruction.Sweep(a, b, one),
                new Instruction.Split(a, one, List.of(new Instruction.Share(b, one))));

        assertThat(Stream.<KeyedCommand<?>>of(
                                new PostTransfer(legs, List.of(new Condition(a, 1L, BigDecimal.TEN)), Memo.NONE),
                                new WorldTransfer(WorldTransfer.Direction.DEPOSIT, a, one, memo),
                                new Reverse(7, one, Map.of(), Memo.NONE),
                                new Reverse(7, null, Map.of(2, one), Memo.NONE),
                                new PlaceHold(a, b, one, Instant.EPOCH, "d", memo.metadata()),
                                new CaptureHold(new Hold.Id(7), one, false, Memo.NONE),
                                new ReleaseHold(new Hold.Id(7)),
                                new Restock(new Sku("pen"), new Quantity(2)),
                                new PlaceOrder(
                                        a,
                                        List.of(new PlaceOrder.Wanted(new Sku("pen"), new Quantity(2))),
                                        true,
                                        Memo.NONE))
                        .map(command -> MemoryLedger.json(command.meaning())))
                .containsExactly(
                        "{'conditions':[{'account':'a','minAvailable':'10','version':1}],'legs':[{'amount':'1','from':'a','sweep':true,'to':'b'},{'amount':'1','from':'a','split':[{'to':'b','weight':'1'}]}],'operation':'transfer'}",
                        "{'account':'a','amount':'1','description':'d','effectiveAt':'1970-01-01T00:00:00Z','metadata':{'k':'v'},'operation':'deposit'}",
                        "{'amount':'1','operation':'reversal','transfer':7}",
                        "{'legs':[{'amount':'1','index':2}],'operation':'reversal','transfer':7}",
                        "{'amount':'1','description':'d','expiresAt':'1970-01-01T00:00:00Z','from':'a','metadata':{'k':'v'},'operation':'hold','to':'b'}",
                        "{'amount':'1','final':false,'hold':7,'operation':'capture'}",
                        "{'hold':7,'operation':'release'}",
                        "{'operation':'restock','quantity':2,'sku':'pen'}",
                        "{'buyer':'a','lines':[{'quantity':2,'sku':'pen'}],'operation':'order','partial':true}");
    }
}
