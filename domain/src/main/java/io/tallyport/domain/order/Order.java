package io.tallyport.domain.order;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.ledger.Fact;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a buyer bought, at the prices of that moment. It never changes; a refund reverses its transfer. */
public record Order(String id, String transfer, AccountId buyer, Money total, Instant recordedAt, List<Line> lines) {
    public static final String EVENT = "order.placed";

    /**
     * One line of an order.
     *
     * @param price of one unit; null if there is no such item
     * @param refusal null if the line was bought
     */
    public record Line(Sku sku, long quantity, @Nullable BigDecimal price, Refusal.@Nullable Code refusal) {
        public String status() {
            return refusal == null ? "bought" : "refused";
        }
    }

    public static Order of(Fact fact) {
        Map<String, Object> data = fact.data();
        List<Line> lines = Json.child(data, "lines", List.<Map<String, Object>>of()).stream()
                .map(line -> new Line(
                        new Sku(Json.text(line, "sku")),
                        Json.integer(line, "quantity"),
                        line.get("price") instanceof String price ? new BigDecimal(price) : null,
                        line.get("code") instanceof String code ? Coded.parse(Refusal.Code.class, "code", code) : null))
                .toList();
        return new Order(
                Json.text(data, "id"),
                Json.text(data, "transfer"),
                new AccountId(Json.text(data, "buyer")),
                new Money(new AssetCode(Json.text(data, "asset")), new BigDecimal(Json.text(data, "total"))),
                Instant.parse(Json.text(data, "recordedAt")),
                lines);
    }

    Fact fact(List<String> accounts) {
        List<?> described = lines.stream()
                .map(line -> Json.object(
                        "sku",
                        line.sku(),
                        "quantity",
                        line.quantity(),
                        "price",
                        line.price(),
                        "status",
                        line.status(),
                        "code",
                        line.refusal()))
                .toList();
        return new Note(
                EVENT,
                Json.object(
                        "id",
                        id,
                        "transfer",
                        transfer,
                        "buyer",
                        buyer,
                        "total",
                        total,
                        "asset",
                        total.asset(),
                        "recordedAt",
                        recordedAt,
                        "lines",
                        described),
                accounts);
    }
}
