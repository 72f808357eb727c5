package io.tallyport.bootstrap.cli;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that read the books. */
final class BookCommands {
    private BookCommands() {}

    @Command(
            name = "statement",
            description = "List an account's entries, with the balance after each.",
            footer = {"%nExample:", "  tallyport statement alice --from 2026-03-01 --to 2026-03-31"})
    static final class ShowStatement extends Action {
        @Parameters(index = "0", paramLabel = "ID", description = "The account.")
        String id = "";

        @Option(names = "--from", paramLabel = "DATE", description = "The first day, in UTC, or a time.")
        @Nullable
        String from;

        @Option(names = "--to", paramLabel = "DATE", description = "The last day, in UTC, or a time.")
        @Nullable
        String to;

        @Override
        public void run() {
            String path = path("accounts", id, "statement") + Service.query("from", time(from, 0), "to", time(to, 1));
            if (screen().json()) {
                copy(path);

                return;
            }
            Screen.Table table = screen().table("effectiveAt", "transfer", ">amount", ">balanceAfter", "description");
            Doc statement = service().read(path, body -> Doc.read(body, "entries", table));
            table.close();
            screen().fields(statement, "asset", "opening", "closing");
        }
    }

    @Command(
            name = "report",
            description = "Print the balance sheet, the income statement or the trial balance.",
            footer = {
                "%nExamples:",
                "  tallyport report balance-sheet --to 2026-03-31",
                "  tallyport report income --from 2026-03-01 --to 2026-03-31",
                "  tallyport report trial --depth 1"
            })
    static final class Report extends Action {
        @Parameters(
                paramLabel = "KIND",
                completionCandidates = Kinds.class,
                description = "One of ${COMPLETION-CANDIDATES}.")
        String kind = "";

        @Option(
                names = "--from",
                paramLabel = "DATE",
                description = "The first day, in UTC, or a time. Only for income.")
        @Nullable
        String from;

        @Option(names = "--to", paramLabel = "DATE", description = "The last day, in UTC, or a time.")
        @Nullable
        String to;

        @Option(names = "--depth", paramLabel = "N", description = "Fold accounts by the first N parts of their ids.")
        @Nullable
        String depth;

        @Override
        public void run() {
            if (from != null && !kind.equals("income")) {
                throw new Failure(
                        Failure.USAGE, "Only income covers a period. For balances, give their day with --to.");
            }
            // A balance includes its instant, and the next day's first is not of this day.
            String at = to == null || time(to, 0) == null || to.contains("T") ? to : to + "T23:59:59.999999Z";
            switch (kind) {
                case "balance-sheet" ->
                    print(
                            path("balance-sheet") + Service.query("at", at, "depth", depth),
                            "lines",
                            "type",
                            "account",
                            "name",
                            ">balance",
                            "asset");
                case "income" ->
                    print(
                            path("income-statement")
                                    + Service.query("from", time(from, 0), "to", time(to, 1), "depth", depth),
                            "lines",
                            "type",
                            "account",
                            "name",
                            ">amount",
                            "asset");
                case "trial" ->
                    print(
                            path("trial-balance") + Service.query("at", at, "depth", depth),
                            "accounts",
                            "account",
                            ">balance",
                            "asset");
                default -> throw new Failure(Failure.USAGE, "The reports are " + String.join(", ", new Kinds()) + ".");
            }
        }

        private void print(String path, String rows, String... columns) {
            if (screen().json()) {
                copy(path);

                return;
            }
            Screen.Table table = screen().table(columns);
            Doc totals =
                    service().read(path, body -> Doc.read(body, rows, table)).child("totals");
            table.close();
            for (String asset : totals.fields().keySet()) {
                Doc parts = totals.child(asset);
                screen().say("Total in " + asset + ": "
                        + (parts.fields().isEmpty()
                                ? totals.text(asset)
                                : parts.fields().keySet().stream()
                                        .map(name -> name + " " + parts.text(name))
                                        .collect(Collectors.joining(", "))));
            }
        }
    }

    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("balance-sheet", "income", "trial").iterator();
        }
    }

    @Command(
            name = "verify",
            description = "Check that the stored books are what their history says. It exits 1 if they are not.",
            footer = {"%nExample:", "  tallyport verify --ledger demo"})
    static final class Verify extends Action {
        @Override
        public void run() {
            Doc result = service().get(path("verification"));
            screen().data(result);
            screen().table("kind", ">sequence", "account", "detail").print(result.list("problems"));
            if (!result.text("ok").equals("true")) {
                throw new Failure(Failure.REFUSED, "The books are not what their history says.");
            }
            screen().say("The books are whole, through event " + result.text("sequence") + " with the hash "
                    + result.text("hash") + ".");
        }
    }
}
