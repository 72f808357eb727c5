package io.tallyport.domain.approval;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.hold.AdjustHold;
import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.hold.PlaceHold;
import io.tallyport.domain.input.Coded;
import io.tallyport.domain.input.Json;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.KeyedCommand;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Rounding;
import io.tallyport.domain.order.PlaceOrder;
import io.tallyport.domain.order.Quantity;
import io.tallyport.domain.order.Restock;
import io.tallyport.domain.order.Sku;
import io.tallyport.domain.schedule.RetryOccurrence;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.Template;
import io.tallyport.domain.transfer.Condition;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.Memo;
import io.tallyport.domain.transfer.Pay;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Reverse;
import io.tallyport.domain.transfer.Source;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.TransferShape;
import io.tallyport.domain.transfer.WorldTransfer;
import io.tallyport.domain.transfer.YearEndEntry;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a command back from its {@linkplain KeyedCommand#meaning meaning}, or one object within that. */
record StoredRequest(LedgerId ledger, Map<String, Object> fields) {
    /** A meaning names holds and transfers by sequence, and people know them by id. */
    static Map<String, Object> of(LedgerId ledger, KeyedCommand<?> command) {
        Map<String, Object> request = new TreeMap<>(command.meaning());
        Map.of("hold", RecordIds.HOLD, "transfer", RecordIds.TRANSFER)
                .forEach((name, kind) -> request.computeIfPresent(
                        name, (key, value) -> value instanceof Long sequence ? kind.format(ledger, sequence) : value));
        return request;
    }

    /** Empty for a kind of command that cannot wait. {@code change} applies to a transfer inside its labels and its mark. */
    Optional<KeyedCommand<?>> command(Metadata labels, UnaryOperator<TransferCommand> change) {
        return Optional.ofNullable(bare())
                .map(command -> command instanceof TransferCommand transfer
                        ? WithLabels.of(YearEndEntry.ifMarked(flag("yearEnd"), change.apply(transfer)), labels)
                        : command);
    }

    private @Nullable KeyedCommand<?> bare() {
        return switch (String.valueOf(fields.get("operation"))) {
            case "transfer" -> new PostTransfer(each("legs", StoredRequest::instruction), conditions(), memo());
            case "payment" ->
                new Pay(
                        each("sources", source -> new Source(source.account("from"), source.amountOrNull("max"))),
                        amount("amount"),
                        each("split", StoredRequest::portion),
                        conditions(),
                        memo());
            case "deposit", "withdrawal" ->
                new WorldTransfer(
                        Coded.parse(WorldTransfer.Direction.class, "operation", text("operation")),
                        account("account"),
                        amount("amount"),
                        memo());
            case "template" ->
                new PostTemplate(new Template.Id(text("template")), (Long) fields.get("version"), strings("params"));
            case "reversal" ->
                new Reverse(
                        RecordIds.TRANSFER.parse(ledger, text("transfer")),
                        amountOrNull("amount"),
                        each("legs", leg -> leg).stream()
                                .collect(Collectors.toMap(
                                        leg -> (int) leg.number("index"), leg -> leg.amount("amount"))),
                        memo(),
                        flag("proRata"));
            case "hold" ->
                new PlaceHold(
                        account("from"),
                        account("to"),
                        amount("amount"),
                        time("expiresAt"),
                        memo().description(),
                        strings("metadata"));
            case "capture" ->
                new CaptureHold(
                        Hold.Id.parse(ledger, text("hold")),
                        amountOrNull("amount"),
                        flag("final"),
                        memo(),
                        each("split", StoredRequest::portion));
            case "adjustment" ->
                new AdjustHold(Hold.Id.parse(ledger, text("hold")), amountOrNull("amount"), time("expiresAt"));
            case "order" ->
                new PlaceOrder(
                        account("buyer"),
                        each(
                                "lines",
                                line -> new PlaceOrder.Wanted(
                                        new Sku(line.text("sku")), new Quantity(line.number("quantity")))),
                        flag("partial"),
                        memo());
            case "restock" -> new Restock(new Sku(text("sku")), new Quantity(number("quantity")));
            case "retry" -> new RetryOccurrence(new Schedule.Id(text("schedule")), number("occurrence"));
            default -> null;
        };
    }

    private Instruction instruction() {
        return fields.containsKey("split")
                ? new Instruction.Split(
                        account("from"),
                        amount("amount"),
                        each("split", share -> new Instruction.Share(share.account("to"), share.amount("weight"))))
                : TransferShape.leg(account("from"), account("to"), amountOrNull("amount"), flag("sweep"));
    }

    private Portion portion() {
        return TransferShape.portion(
                account("to"),
                amountOrNull("weight"),
                amountOrNull("amount"),
                decimal("percent"),
                decimal("plus"),
                decimal("min"),
                decimal("max"),
                fields.get("rounding") instanceof String code ? Coded.parse(Rounding.class, "rounding", code) : null);
    }

    private List<Condition> conditions() {
        return each(
                "conditions",
                given -> new Condition(
                        given.account("account"), (Long) given.fields.get("version"), given.decimal("minAvailable")));
    }

    private Memo memo() {
        return new Memo((String) fields.get("description"), strings("metadata"), time("effectiveAt"));
    }

    private <T> List<T> each(String name, Function<StoredRequest, T> reader) {
        return Json.child(fields, name, List.<Map<String, Object>>of()).stream()
                .map(element -> reader.apply(new StoredRequest(ledger, element)))
                .toList();
    }

    private String text(String name) {
        return Json.text(fields, name);
    }

    private long number(String name) {
        return Json.integer(fields, name);
    }

    private boolean flag(String name) {
        return Boolean.TRUE.equals(fields.get(name));
    }

    private AccountId account(String name) {
        return new AccountId(text(name));
    }

    private Amount amount(String name) {
        return Amount.of(text(name));
    }

    private @Nullable Amount amountOrNull(String name) {
        return fields.containsKey(name) ? amount(name) : null;
    }

    private @Nullable BigDecimal decimal(String name) {
        return fields.containsKey(name) ? new BigDecimal(text(name)) : null;
    }

    private @Nullable Instant time(String name) {
        return fields.containsKey(name) ? Instant.parse(text(name)) : null;
    }

    private Metadata strings(String name) {
        return new Metadata(Json.child(fields, name, Map.<String, String>of()));
    }
}
