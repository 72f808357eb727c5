package io.tallyport.domain.ledger;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.account.Terms;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Reversible;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.WorldTransfer;
import java.time.Instant;
import java.util.List;

/** A book with no storage behind it: whatever no command has made does not exist. */
public final class MemoryLedger {
    public static final Instant NOON = Instant.parse("2026-01-31T12:00:00Z");
    public Book book = new Book(Head.empty(LedgerId.MAIN), NOON);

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

    /** Opens a new book on what this one holds. */
    public void moveTo(Instant time) {
        Book later = new Book(book.head(), time);
        later.load(List.of(), book.loaded(Stored.class).toList());
        book.events().forEach(later::remember);
        book = later;
    }

    public AccountId open(String name, String asset, Terms terms) {
        return run(new OpenAccount(new AccountId(name), new AssetCode(asset), terms))
                .orElseThrow()
                .id();
    }

    /** The transfer, which can then be reversed. */
    public Transfer post(TransferCommand command) {
        Transfer transfer = run(command).orElseThrow();
        book.load(List.of(), List.of(Reversible.of(transfer)));
        return transfer;
    }

    /** The legs that a command posts, such as {@code a>b 1.00}. */
    public List<String> legs(TransferCommand command) {
        return post(command).legs().stream()
                .map(leg -> leg.from() + ">" + leg.to() + " " + leg.amount())
                .toList();
    }

    /** The code and facts of a command's refusal. */
    public String refusal(Command<?> command) {
        Refusal refusal = ((Outcome.Refused<?>) run(command)).refusal();
        return refusal.code().code() + " " + refusal.facts();
    }

    public Event last() {
        return book.events().get(book.events().size() - 1);
    }

    /** Canonical JSON, with single quotes. */
    public static String json(Object value) {
        return Json.canonical(value).replace('"', '\'');
    }

    public static void rejects(String message, org.assertj.core.api.ThrowableAssert.ThrowingCallable request) {
        assertThatThrownBy(request).isInstanceOf(Rejection.class).hasMessageStartingWith(message);
    }
}
