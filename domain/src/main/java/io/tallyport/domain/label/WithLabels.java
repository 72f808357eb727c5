package io.tallyport.domain.label;

import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.transfer.Transfer;
import io.tallyport.domain.transfer.TransferCommand;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Any transfer, labelled in the commit that posts it. Only the labels' keys are part of what the request means, since a
 * fingerprint or a refusal is kept for good, and a short value can be guessed from its hash.
 */
public record WithLabels(TransferCommand command, Metadata labels) implements TransferCommand {
    /** The command itself if there are no labels. */
    public static TransferCommand of(TransferCommand command, Metadata labels) {
        return labels.orNull() == null ? command : new WithLabels(command, labels);
    }

    @Override
    public void declare(Needs needs) {
        command.declare(needs);
    }

    @Override
    public Decision<Transfer> decide(Book book) {
        Decision<Transfer> decision = command.decide(book);
        return decision instanceof Decision.Accepted<Transfer> posted
                ? new Decision.Accepted<>(
                        posted.result(),
                        new Labels(Labels.Id.of(posted.result()), labels).after(posted.changes()),
                        posted.facts())
                : decision;
    }

    @Override
    public int weight() {
        return command.weight() + 1;
    }

    @Override
    public Map<String, Object> meaning() {
        Map<String, Object> meaning = new TreeMap<>(command.meaning());
        meaning.put("labels", List.copyOf(new TreeSet<>(labels.values().keySet())));
        return meaning;
    }

    @Override
    public Map<String, Object> summary() {
        Map<String, Object> summary = new TreeMap<>(command.summary());
        summary.put(
                "labels",
                labels.values().keySet().stream()
                        .sorted()
                        .limit(SUMMARY_ELEMENTS)
                        .toList());
        return summary;
    }

    @Override
    public List<String> accounts() {
        return command.accounts();
    }

    @Override
    public List<String> accounts(Book book) {
        return command.accounts(book);
    }

    @Override
    public String toString() {
        return command + " with labels";
    }
}
