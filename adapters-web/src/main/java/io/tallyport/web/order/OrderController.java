package io.tallyport.web.order;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.order.OrderService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.order.PlaceOrder;
import io.tallyport.domain.order.Quantity;
import io.tallyport.domain.order.Sku;
import io.tallyport.web.http.Fields;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.http.Streams;
import io.tallyport.web.http.Submission;
import io.tallyport.web.transfer.Annotated;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/ledgers/{ledger}/orders")
@Tag(name = "Shop")
@Scoped(Resource.ORDERS)
class OrderController {
    record OrderLineRequest(Sku sku, Long quantity) {}

    @Schema(example = "{\"buyer\": \"alice\", \"lines\": [{\"sku\": \"book\", \"quantity\": 1}]}")
    record OrderRequest(
            AccountId buyer,
            List<OrderLineRequest> lines,
            @Nullable Boolean partial,
            @Nullable String description,
            @Nullable Map<String, String> metadata,
            @Nullable Instant effectiveAt)
            implements Annotated {
        PlaceOrder toCommand() {
            return new PlaceOrder(
                    buyer,
                    Fields.each(
                            "lines", lines, line -> new PlaceOrder.Wanted(line.sku(), new Quantity(line.quantity()))),
                    Boolean.TRUE.equals(partial),
                    memo());
        }
    }

    private final OrderService orders;

    OrderController(OrderService orders) {
        this.orders = orders;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Check out: take stock and money together")
    @Streams(json = OrderBody.class)
    void createOrder(Submission sent, @RequestBody OrderRequest request) throws IOException {
        sent.send(request.toCommand(), orders::place, placed -> OrderBody.of(placed.result()));
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read an order")
    @Loads(Loads.ONE_EVENT)
    OrderBody getOrder(Caller caller, @PathVariable String id) {
        return OrderBody.of(orders.get(caller.ledger(), id));
    }

    @GetMapping
    @Operation(summary = "List orders, newest first; account is the buyer or a seller")
    Listing<OrderBody> listOrders(Caller caller, @RequestParam @Nullable AccountId account, PageRequest page) {
        return Listing.of(orders.list(caller.ledger(), account, page), OrderBody::of);
    }
}
