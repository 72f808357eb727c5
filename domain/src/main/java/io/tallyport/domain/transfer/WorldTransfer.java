package io.tallyport.domain.transfer;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Chart;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.money.Amount;
import java.util.List;
import java.util.Map;

/** A deposit from, or a withdrawal to, the world account of an account's asset. */
public record WorldTransfer(Direction direction, AccountId account, Amount amount, Memo memo)
        implements TransferCommand {
    /** Which way the money goes. */
    public enum Direction implements Coded {
        DEPOSIT,
        WITHDRAWAL
    }

    public WorldTransfer {
        if (account.worldAsset().isPresent()) {
            throw Rejection.invalid("account", "must not be a world account");
        }
    }

    @Override
    public void declare(Needs needs) {
        needs.want(account)
                .map(found -> found.asset().code())
                .or(() -> Chart.declare(account, needs))
                .ifPresent(asset -> AccountId.world(asset).declare(needs));
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        AccountId world = AccountId.world(Account.find(book, account)
                .orElseThrow(() -> Rejection.notFound("account", account))
                .asset()
                .code());
        PostTransfer transfer = direction == Direction.DEPOSIT
                ? PostTransfer.of(world, account, amount, memo)
                : PostTransfer.of(account, world, amount, memo);
        return transfer.decide(book);
    }

    @Override
    public Map<String, Object> meaning() {
        return memo.meaning(direction.code(), "account", account, "amount", amount);
    }

    @Override
    public List<String> accounts() {
        return List.of(account.value());
    }
}
