package io.tallyport.domain.ledger;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.WorldTransfer;
import java.time.Instant;
import java.util.List;

/** A book with no storage behind it: whatever no command has made does not exist. */
public final class MemoryLedger {
    public static final Instant NOON = Instant.parse("2026-01-31T12:00:00Z");
    public final Book book = new Book(Head.empty(LedgerId.MAIN), NOON);

    public <R> Outcome<R> run(Command<R> command) {
        return command instanceof KeyedCommand<R> keyed
                ? run("key-" + book.nextSequence(), keyed)
                : execute(Request.of("test", command));
    }

    public <R> Outcome<R> run(String key, KeyedCommand<R> command) {
        return execute(Request.of("test", new IdempotencyKey(key), command));
    }

    private <R> Outcome<R> execute(Request<R> request) {
        Needs needs;
        do {
            needs = new Needs(book);
            request.command().declare(needs);
            book.load(needs.missing(), List.of());
        } while (!needs.missing().isEmpty());
        return book.execute(request);
    }

    public AccountId open(String name, String funds) {
        AccountId id = new AccountId(name);
        run(new OpenAccount(id, new AssetCode("USD"), Terms.DEFAULT)).orElseThrow();
        run(new WorldTransfer(WorldTransfer.Direction.DEPOSIT, id, Amount.of(funds), Memo.NONE))
                .orElseThrow();
        return id;
    }

    public Account account(AccountId id) {
        return book.find(id).orElseThrow();
    }
}
