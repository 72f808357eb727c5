package io.tallyport.application.order;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.account.AccountService;
import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.IdempotencyKey;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.order.AddItem;
import io.tallyport.domain.order.AmendItem;
import io.tallyport.domain.order.Item;
import io.tallyport.domain.order.Restock;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.transfer.Transfer;
import java.util.List;
import java.util.Map;

/** The catalogue. */
@ApplicationService
public class ItemService {
    private final Commands commands;
    private final ItemStore items;
    private final AccountService accounts;

    public ItemService(Commands commands, ItemStore items, AccountService accounts) {
        this.commands = commands;
        this.items = items;
        this.accounts = accounts;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Item.Stocked> add(Caller caller, AddItem command) {
        return commands.execute(caller, command);
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Item.Stocked> amend(Caller caller, AmendItem command) {
        return commands.execute(caller, command);
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Transfer> restock(Caller caller, IdempotencyKey key, Restock command) {
        return commands.execute(caller, key, command);
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Item.Stocked get(LedgerId ledger, Sku sku) {
        return stocked(ledger, items.find(ledger, List.of(sku.value()))).stream()
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("item", sku));
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<Item.Stocked> list(LedgerId ledger, PageRequest page) {
        return page.page(
                stocked(ledger, items.list(ledger, page.after(), page.fetch())),
                stocked -> stocked.item().sku());
    }

    private List<Item.Stocked> stocked(LedgerId ledger, List<Item> found) {
        Map<AccountId, Account> stock = accounts.findAll(
                ledger, found.stream().map(item -> item.sku().stock()).toList());
        return found.stream()
                .map(item -> Item.Stocked.of(
                        item, requireNonNull(stock.get(item.sku().stock()))))
                .toList();
    }
}
