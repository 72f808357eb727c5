package io.tallyport.web.order;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import io.tallyport.domain.order.Order;
import io.tallyport.domain.order.Sku;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order, as the API shows it. */
@Internal
public record OrderBody(
        String id,
        String transfer,
        AccountId buyer,
        Money total,
        AssetCode asset,
        Instant recordedAt,
        List<OrderLineBody> lines) {
    /** One line. */
    public record OrderLineBody(
            Sku sku, long quantity, @Nullable BigDecimal price, String status, Refusal.@Nullable Code code) {}

    public static OrderBody of(Order order) {
        return new OrderBody(
                order.id(),
                order.transfer(),
                order.buyer(),
                order.total(),
                order.total().asset(),
                order.recordedAt(),
                order.lines().stream()
                        .map(line -> new OrderLineBody(
                                line.sku(), line.quantity(), line.price(), line.status(), line.refusal()))
                        .toList());
    }
}
