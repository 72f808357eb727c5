package io.tallyport.domain.transfer;

import io.tallyport.domain.Internal;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.account.Usage;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.Money;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a transfer would meet in a book, funds aside: those may well be there when its day comes. */
@Internal
public final class TransferForecast {
    private record Flow(AccountId account, Limit.Side side) {}

    private final Posting posting;
    private final List<Refusal> obstacles = new ArrayList<>();

    /** Only the amounts that do not depend on a balance. */
    private final Map<Flow, Money> flows = new LinkedHashMap<>();

    /** May throw the {@link Rejection} that deciding it would. */
    public TransferForecast(TransferCommand command, Book book) {
        posting = new Posting(book);
        if (plain(command) instanceof PostTransfer legs) {
            look(legs.conditions());
            legs.instructions().forEach(this::look);
        } else if (plain(command) instanceof Pay payment) {
            look(payment.conditions());
            look(payment);
        }
        flows.forEach((flow, amount) -> posting.account(flow.account())
                .counting(flow.side(), posting.now(), used -> new Usage(used.start(), used.end(), BigDecimal.ZERO, 0))
                .checkLimits(flow.side(), amount, amount, posting.now())
                .ifPresent(obstacles::add));
    }

    /** Whether its amounts are taken from balances, as a sweep's are, or those of several sources. */
    public static boolean dependsOnABalance(TransferCommand command) {
        return plain(command) instanceof PostTransfer legs
                ? legs.instructions().stream().anyMatch(Instruction.Sweep.class::isInstance)
                : plain(command) instanceof Pay payment && payment.sources().size() > 1;
    }

    private static TransferCommand plain(TransferCommand command) {
        return command instanceof YearEndEntry marked ? marked.command() : command;
    }

    /** Why it could not post. An amount that can never be right comes first. */
    public Optional<Refusal> obstacle() {
        return obstacles.stream()
                .min(Comparator.comparing(refusal -> refusal.code() != Refusal.Code.TOO_MANY_DECIMALS));
    }

    /** How many of so many repetitions the accounts' limits would let through now. */
    public long withinLimits(long repetitions) {
        long allowed = repetitions;
        for (Map.Entry<Flow, Money> flow : flows.entrySet()) {
            Account account = posting.account(flow.getKey().account());
            Limit.Side side = flow.getKey().side();
            Money amount = flow.getValue();
            for (long done = 0; account.hasLimits() && done < allowed; done++) {
                if (account.checkLimits(side, amount, amount, posting.now()).isPresent()) {
                    allowed = done;
                }
                account = account.counting(side, posting.now(), used -> used.plus(amount.value(), 1));
            }
        }
        return allowed;
    }

    private void look(List<Condition> conditions) {
        conditions.stream()
                .map(Condition::account)
                .filter(id -> posting.find(id).isEmpty())
                .forEach(id -> obstacles.add(id.notFound()));
    }

    private void look(Instruction step) {
        if (step instanceof Instruction.Move move) {
            if (route(move.from(), move.to(), move.amount())) {
                Money amount =
                        posting.account(move.from()).asset().money(move.amount().value());
                count(move.from(), Limit.Side.DEBITS, amount);
                count(move.to(), Limit.Side.CREDITS, amount);
            }
        } else if (step instanceof Instruction.Sweep sweep) {
            if (route(sweep.from(), sweep.to(), sweep.limit())) {
                sweep.amountFrom(posting.account(sweep.from()));
            }
        } else if (step instanceof Instruction.Split split) {
            look(new Pay(
                    List.of(new Source(split.from(), null)),
                    split.amount(),
                    split.shares().stream()
                            .<Portion>map(share -> new Portion.Weighted(share.to(), share.weight()))
                            .toList(),
                    List.of(),
                    Memo.NONE));
        }
    }

    private void look(Pay payment) {
        AccountId payer = payment.sources().get(0).from();
        int known = obstacles.size();
        payment.portions().forEach(portion -> route(payer, portion.to(), payment.amount()));
        payment.sources()
                .forEach(
                        source -> route(source.from(), payment.portions().get(0).to(), source.max()));
        if (obstacles.size() > known) {
            return;
        }
        Asset asset = posting.account(payer).asset();
        Money whole = asset.money(payment.amount().value());
        Division division = Division.of(whole, asset, payment.portions());
        division.refusal().ifPresent(obstacles::add);
        for (int i = 0; i < division.parts().size(); i++) {
            count(
                    payment.portions().get(i).to(),
                    Limit.Side.CREDITS,
                    division.parts().get(i));
        }
        if (payment.sources().size() == 1) {
            count(payer, Limit.Side.DEBITS, whole);
        }
    }

    /** Whether the amount could move. Either account tells the asset, even if the other is still to be opened. */
    private boolean route(AccountId from, AccountId to, @Nullable Amount amount) {
        BigDecimal value = amount == null ? null : amount.value();
        Optional<Refusal> refusal = posting.find(from)
                .or(() -> posting.find(to))
                .flatMap(account -> account.asset().check("amount", value))
                .or(() -> posting.checkRoute(from, to, value));
        refusal.ifPresent(obstacles::add);
        return refusal.isEmpty();
    }

    private void count(AccountId account, Limit.Side side, Money amount) {
        if (amount.isPositive()) {
            flows.merge(new Flow(account, side), amount, Money::plus);
        }
    }
}
