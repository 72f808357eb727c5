package io.tallyport.domain.account;

import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Note;
import io.tallyport.domain.ledger.Refusal;
import io.tallyport.domain.money.Asset;
import io.tallyport.domain.money.AssetCode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives the accounts under a prefix a type. The same prefix again replaces its line, and changes no open account. */
public record DefineChartLine(
        ChartLine.Prefix prefix,
        AccountType type,
        @Nullable String name,
        @Nullable Opening openOnUse) implements Command<ChartLine> {
    /** What to open accounts with, in an asset that is not yet known. */
    public record Opening(AssetCode asset, Terms terms, Rules rules) {}

    public DefineChartLine {
        Text.check("name", name, Text.MAX_NAME);
        if (openOnUse != null && prefix.value().startsWith(AccountId.WORLD_PREFIX)) {
            throw Rejection.invalid("openOnUse", "cannot be given under world:, which is kept for built-in accounts");
        }
    }

    @Override
    public String subject() {
        return "chart";
    }

    @Override
    public void declare(Needs needs) {
        needs.want(prefix);
        needs.want(Chart.Id.OF_LEDGER);
        if (openOnUse != null) {
            needs.want(openOnUse.asset());
        }
    }

    @Override
    public Decision<ChartLine> decide(Book book) {
        ChartLine.OnUse onUse = null;
        if (openOnUse != null) {
            Optional<Refusal> refusal =
                    OpenAccount.check(book, openOnUse.asset(), openOnUse.terms(), openOnUse.rules());
            if (refusal.isPresent()) {
                return refusal.get().decision();
            }
            onUse = new ChartLine.OnUse(
                    Asset.find(book, openOnUse.asset()).orElseThrow(), openOnUse.terms(), openOnUse.rules());
        }
        ChartLine line = new ChartLine(prefix, type, name, onUse, false);
        if (book.find(prefix).filter(line::equals).isPresent()) {
            return Decision.unchanged(line);
        }
        Chart chart = Chart.in(book).with(line);
        if (chart.headings().size() > Chart.MAX_LINES) {
            throw Rejection.tooLarge("chart", "must have at most " + Chart.MAX_LINES + " lines");
        }
        return Decision.accept(line, List.of(line, chart), new Note(ChartLine.DEFINED, line.data()));
    }
}
