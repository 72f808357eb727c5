package io.tallyport.application.label;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.account.Account;
import io.tallyport.domain.account.AmendAccount;
import io.tallyport.domain.account.OpenAccount;
import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.label.LabelAccount;
import io.tallyport.domain.label.LabelPatch;
import io.tallyport.domain.label.LabelTransfer;
import io.tallyport.domain.label.Labelled;
import io.tallyport.domain.label.Labels;
import io.tallyport.domain.label.WithLabels;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.ledger.RecordIds;
import io.tallyport.domain.transfer.Transfer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Labels on accounts and transfers. {@link WithLabels} gives a transfer some as it is posted. */
@ApplicationService
public class LabelService {
    /** What labels may add to a page. */
    private static final long PAGE_BYTES = Budget.PAGE / 8;

    private static final int STEP = 100;

    private final Commands commands;
    private final LabelShelf shelf;

    public LabelService(Commands commands, LabelStore labels) {
        this.commands = commands;
        this.shelf = new LabelShelf(labels);
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Labelled<Account>> open(Caller caller, OpenAccount command, Metadata labels) {
        return commands.execute(
                caller, new LabelAccount(command.id(), command, new LabelPatch(labels, Set.of(), false)));
    }

    /** Both changes are made, or neither. The labels of a closed account can still be erased. */
    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Labelled<Account>> amend(Caller caller, AmendAccount command, LabelPatch patch) {
        return commands.execute(caller, new LabelAccount(command.id(), command, patch));
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Labelled<Transfer>> label(Caller caller, String transfer, LabelPatch patch) {
        return commands.execute(
                caller, new LabelTransfer(caller.ledger(), RecordIds.TRANSFER.parse(caller.ledger(), transfer), patch));
    }

    @Boundary(readOnly = true)
    public Metadata get(LedgerId ledger, Labels.Id of) {
        return shelf.load(ledger, List.of(of)).stream()
                .findFirst()
                .map(Labels::values)
                .orElse(Metadata.NONE);
    }

    /** Where the labels are large, the page ends early, at the {@code position} of its last row. */
    @Boundary(readOnly = true)
    public <T> Page<Labelled<T>> attach(
            LedgerId ledger, Page<T> page, Function<T, Labels.Id> id, Function<T, Object> position) {
        List<T> rows = page.data();
        List<Labelled<T>> labelled = new ArrayList<>(rows.size());
        long bytes = 0;
        while (labelled.size() < rows.size() && bytes < PAGE_BYTES) {
            List<T> step = rows.subList(labelled.size(), Math.min(rows.size(), labelled.size() + STEP));
            Map<Labels.Id, Metadata> found = shelf
                    .load(ledger, step.stream().map(id).toList())
                    .stream()
                    .collect(Collectors.toMap(Labels::key, Labels::values));
            step.forEach(row -> labelled.add(new Labelled<>(row, found.getOrDefault(id.apply(row), Metadata.NONE))));
            bytes += found.values().stream().mapToLong(Metadata::bytes).sum();
        }
        return new Page<>(
                labelled,
                labelled.size() < rows.size()
                        ? PageRequest.encode(position.apply(rows.get(labelled.size() - 1)))
                        : page.next());
    }
}
