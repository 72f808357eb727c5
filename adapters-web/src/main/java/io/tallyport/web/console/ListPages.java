package io.tallyport.web.console;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.hold.HoldService;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.order.ItemService;
import io.tallyport.application.order.OrderService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.HoldStatus;
import io.tallyport.web.http.Loads;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The pages that only list. */
@Controller
@RequestMapping("/ledgers/{ledger}")
class ListPages {
    private final AttemptService attempts;
    private final HoldService holds;
    private final ItemService items;
    private final OrderService orders;

    ListPages(AttemptService attempts, HoldService holds, ItemService items, OrderService orders) {
        this.attempts = attempts;
        this.holds = holds;
        this.items = items;
        this.orders = orders;
    }

    @GetMapping("/attempts")
    @Loads(AttemptService.PAGE_BYTES)
    ModelAndView attempts(
            Caller caller,
            @RequestParam Attempt.@Nullable Result outcome,
            @RequestParam @Nullable AccountId account,
            PageRequest page) {
        return new ModelAndView(
                "attempts", "page", attempts.list(caller.ledger(), new AttemptQuery(outcome, account, null), page));
    }

    @GetMapping("/holds")
    ModelAndView holds(
            Caller caller,
            @RequestParam @Nullable HoldStatus status,
            @RequestParam @Nullable AccountId account,
            PageRequest page) {
        return new ModelAndView("holds", "page", holds.list(caller.ledger(), account, status, page));
    }

    @GetMapping("/items")
    ModelAndView items(Caller caller, PageRequest page) {
        return new ModelAndView("items", "page", items.list(caller.ledger(), page));
    }

    @GetMapping("/orders")
    ModelAndView orders(Caller caller, PageRequest page) {
        return new ModelAndView("orders", "page", orders.list(caller.ledger(), null, page));
    }
}
