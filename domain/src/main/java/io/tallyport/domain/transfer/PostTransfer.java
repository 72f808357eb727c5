package io.tallyport.domain.transfer;

import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Amount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies instructions in order, each within its accounts' limits. All of them post, or none does. */
public record PostTransfer(List<Instruction> instructions, List<Condition> conditions, Memo memo)
        implements TransferCommand {
    public PostTransfer {
        instructions = checkedList("legs", instructions);
        conditions = conditions.isEmpty() ? List.of() : checkedList("conditions", conditions);
        if (legCount(instructions) > Transfer.MAX_LEGS) {
            throw Rejection.tooLarge("legs", "must be at most " + Transfer.MAX_LEGS);
        }
    }

    public static PostTransfer of(AccountId from, AccountId to, Amount amount, Memo memo) {
        return new PostTransfer(List.of(new Instruction.Move(from, to, amount)), List.of(), memo);
    }

    static <T> List<T> checkedList(String field, List<T> list) {
        if (list.isEmpty()) {
            throw Rejection.invalid(field, "must not be empty");
        }
        if (list.size() > Transfer.MAX_LEGS) {
            throw Rejection.tooLarge(field, "must be at most " + Transfer.MAX_LEGS);
        }
        return List.copyOf(list);
    }

    private static int legCount(List<Instruction> instructions) {
        int legs = 0;
        for (Instruction instruction : instructions) {
            legs += instruction instanceof Instruction.Split split
                    ? split.shares().size()
                    : 1;
        }
        return legs;
    }

    @Override
    public void declare(Needs needs) {
        instructions.forEach(instruction -> instruction.accounts().forEach(account -> account.declare(needs)));
        conditions.forEach(condition -> condition.account().declare(needs));
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        Optional<Refusal> refusal = Condition.checkAll(conditions, memo, book);
        if (refusal.isPresent()) {
            return refusal.get().decision();
        }
        Posting posting = new Posting(book);
        for (int i = 0; i < instructions.size(); i++) {
            Refusal refused = instructions.get(i).applyTo(posting).orElse(null);
            if (refused != null) {
                return (refused.facts().containsKey("leg") ? refused : refused.at("leg", i)).decision();
            }
        }
        if (posting.isEmpty()) {
            // Only sweeps of nothing get here.
            Account source = posting.account(instructions.get(0).accounts().get(0));
            return source.insufficientFunds(source.asset()
                            .money(BigDecimal.valueOf(1, source.asset().scale())))
                    .at("leg", 0)
                    .decision();
        }
        return posting.accept(memo, Link.NONE);
    }

    @Override
    public int weight() {
        return legCount(instructions) + conditions.size();
    }

    @Override
    public Map<String, Object> meaning() {
        List<Object> legs = new ArrayList<>(instructions.size());
        instructions.forEach(instruction -> legs.add(instruction.meaning()));
        return memo.meaning("transfer", "legs", legs, "conditions", Condition.meanings(conditions));
    }

    @Override
    public List<String> accounts() {
        return instructions.stream()
                .flatMap(instruction -> instruction.accounts().stream())
                .map(AccountId::value)
                .distinct()
                .toList();
    }
}
