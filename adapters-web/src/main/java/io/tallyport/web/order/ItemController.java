package io.tallyport.web.order;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.order.ItemService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.order.AddItem;
import io.tallyport.domain.order.AmendItem;
import io.tallyport.domain.order.Item;
import io.tallyport.domain.order.Quantity;
import io.tallyport.domain.order.Restock;
import io.tallyport.domain.order.Sku;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import io.tallyport.web.transfer.TransferBody;
import java.io.IOException;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/items")
@Tag(name = "Shop")
@Scoped(Resource.ORDERS)
class ItemController {
    record ItemRequest(Sku sku, String name, Amount price, AccountId seller) {}

    record ItemPatch(
            @Nullable String name,
            @Nullable Amount price,
            @Nullable AccountId seller) {}

    record RestockRequest(Long quantity) {}

    record ItemBody(Sku sku, String name, Money price, AssetCode asset, AccountId seller, BigInteger stock) {
        static ItemBody of(Item.Stocked stocked) {
            Item item = stocked.item();
            return new ItemBody(
                    item.sku(), item.name(), item.price(), item.price().asset(), item.seller(), stocked.stock());
        }
    }

    private final ItemService items;

    ItemController(ItemService items) {
        this.items = items;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add an item, priced in its seller's asset")
    ResponseEntity<ItemBody> createItem(Caller caller, @RequestBody ItemRequest request) {
        return Answers.created(
                items.add(caller, new AddItem(request.sku(), request.name(), request.price(), request.seller())),
                ItemBody::of);
    }

    @PatchMapping("/{sku}")
    @Operation(summary = "Change an item for later orders")
    ItemBody updateItem(Caller caller, @PathVariable Sku sku, @RequestBody ItemPatch patch) {
        return ItemBody.of(items.amend(caller, new AmendItem(sku, patch.name(), patch.price(), patch.seller()))
                .orElseThrow());
    }

    @PostMapping("/{sku}/restocks")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Add stock")
    @Streams(json = TransferBody.class)
    void restockItem(Submission sent, @PathVariable Sku sku, @RequestBody RestockRequest request) throws IOException {
        sent.send(new Restock(sku, new Quantity(request.quantity())), items::restock, TransferBody::of);
    }

    @GetMapping("/{sku}")
    @Operation(summary = "Read an item and its stock")
    @Loads(Loads.ONE_ROW)
    ItemBody getItem(Caller caller, @PathVariable Sku sku) {
        return ItemBody.of(items.get(caller.ledger(), sku));
    }

    @GetMapping
    @Operation(summary = "List items, in order of SKU")
    Listing<ItemBody> listItems(Caller caller, PageRequest page) {
        return Listing.of(items.list(caller.ledger(), page), ItemBody::of);
    }
}
