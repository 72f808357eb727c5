package io.tallyport.web.console.order;

import io.tallyport.application.ledger.Caller;
import io.tallyport.application.order.ItemService;
import io.tallyport.application.order.OrderService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Resource;
import io.tallyport.web.console.Downloads;
import io.tallyport.web.console.Format;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

/** Items and orders. */
@Controller
@RequestMapping("/ledgers/{ledger}")
@Scoped(Resource.ORDERS)
class OrderPages {

    private final ItemService items;
    private final OrderService orders;
    private final Downloads downloads;

    OrderPages(ItemService items, OrderService orders, Downloads downloads) {
        this.items = items;
        this.orders = orders;
        this.downloads = downloads;
    }

    @GetMapping("/items")
    ModelAndView items(Caller caller, PageRequest page) {
        return new ModelAndView("items", "page", items.list(caller.ledger(), page));
    }

    @GetMapping(path = "/items", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadItems(Caller caller, HttpServletResponse response) throws IOException {
        downloads.send(
                response,
                "items",
                "sku,name,seller,price,asset,stock",
                page -> items.list(caller.ledger(), page),
                (row, out) -> out.row(
                        row.item().sku(),
                        row.item().name(),
                        row.item().seller(),
                        row.item().price(),
                        row.item().price().asset(),
                        row.stock()));
    }

    @GetMapping("/orders")
    ModelAndView orders(Caller caller, PageRequest page) {
        return new ModelAndView("orders", "page", orders.list(caller.ledger(), null, page));
    }

    @GetMapping(path = "/orders", params = "format=csv")
    @Loads(Loads.LATER)
    void downloadOrders(Caller caller, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Format format = new Format(request);
        downloads.send(
                response,
                "orders",
                "order,placed,buyer,total,asset,payment",
                page -> orders.list(caller.ledger(), null, page),
                (order, out) -> out.row(
                        order.id(),
                        format.exact(order.recordedAt()),
                        order.buyer(),
                        order.total(),
                        order.total().asset(),
                        order.transfer()));
    }
}
