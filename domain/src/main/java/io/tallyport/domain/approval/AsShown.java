package io.tallyport.domain.approval;

import static java.util.Objects.requireNonNull;

import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.money.Amount;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.transfer.Instruction;
import io.tallyport.domain.transfer.PostTransfer;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import io.tallyport.domain.transfer.YearEndEntry;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A transfer that keeps to what its approver was shown: its template as it stood, and no sweep of more than it took then. */
record AsShown(TransferCommand command, Outlay shown) implements TransferCommand {
    static TransferCommand of(TransferCommand command, Approval approval) {
        return new AsShown(
                command instanceof PostTemplate template
                        ? template.pinnedTo(requireNonNull(approval.templateVersion()))
                        : command,
                approval.shown());
    }

    @Override
    public void declare(Needs needs) {
        command.declare(needs);
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        return command instanceof PostTemplate template
                ? template.decide(book, this::capped)
                : capped(command).decide(book);
    }

    private TransferCommand capped(TransferCommand transfer) {
        if (transfer instanceof YearEndEntry marked) {
            return new YearEndEntry(capped(marked.command()));
        }
        if (!(transfer instanceof PostTransfer plain)) {
            return transfer;
        }
        Map<List<AccountId>, BigDecimal> left = new HashMap<>(shown.sums(line -> List.of(line.from(), line.to())));
        for (Instruction instruction : plain.instructions()) {
            if (instruction instanceof Instruction.Move move) {
                left.merge(move.accounts(), move.amount().value().negate(), BigDecimal::add);
            }
        }
        List<Instruction> steps = new ArrayList<>();
        for (Instruction instruction : plain.instructions()) {
            if (instruction instanceof Instruction.Sweep sweep) {
                BigDecimal rest = left.getOrDefault(sweep.accounts(), BigDecimal.ZERO);
                BigDecimal most =
                        sweep.limit() == null ? rest : rest.min(sweep.limit().value());
                if (most.signum() > 0) {
                    steps.add(new Instruction.Sweep(sweep.from(), sweep.to(), new Amount(most)));
                    left.put(sweep.accounts(), rest.subtract(most));
                }
            } else {
                steps.add(instruction);
            }
        }
        return new PostTransfer(steps, plain.conditions(), plain.memo());
    }

    @Override
    public Map<String, Object> meaning() {
        return command.meaning();
    }
}
