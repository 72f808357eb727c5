package io.tallyport.bootstrap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that upload a file. The service knows what it has read before, so a second try adds nothing twice. */
final class FileCommands {
    private static final int POLL_MILLIS = 200;
    private static final int REFUSALS_SHOWN = 10;

    private FileCommands() {}

    abstract static class Upload extends Action {
        @Option(names = "--dry-run", description = "Show how the file is read, and store nothing.")
        boolean dryRun;

        @Option(
                names = {"-o", "--option"},
                paramLabel = "NAME=VALUE",
                description =
                        "How to read the file, such as dateOrder=dmy or column.amount=Betrag. It may be repeated.")
        List<String> options = new ArrayList<>();

        final Doc upload(String path, String name) {
            Path file = Path.of(name);
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new Failure(Failure.USAGE, "There is no file " + Screen.inert(name) + " that can be read.");
            }
            StringBuilder query = new StringBuilder("?dryRun=" + dryRun);
            for (String option : options) {
                String[] parts = option.split("=", 2);
                if (parts.length < 2) {
                    throw new Failure(Failure.USAGE, "Write the option " + Screen.inert(option) + " as NAME=VALUE.");
                }
                query.append('&').append(Service.encoded(parts[0])).append('=').append(Service.encoded(parts[1]));
            }
            // With "again" the service is told to post what it has posted before.
            Doc answer = query.indexOf("&again=") < 0
                    ? service().post(path + query, file)
                    : service().once("POST", path + query, file);
            answer.texts("warnings").forEach(screen()::warn);
            return answer;
        }
    }

    @Command(
            name = "import",
            description =
                    "Import transfers or accounts from a CSV file or a workbook. It exits 1 if any row is refused.",
            footer = {
                "%nExamples:",
                "  tallyport import payments.csv --dry-run",
                "  tallyport import customers.xlsx --accounts",
                "  tallyport import export.csv -o dateOrder=dmy -o column.amount=Betrag"
            })
    static final class ImportFile extends Upload {
        @Parameters(index = "0", paramLabel = "FILE", description = "The file.")
        String file = "";

        @Option(names = "--accounts", description = "Its rows are accounts, and not transfers.")
        boolean accounts;

        @Override
        public void run() {
            Doc run = upload(path("imports", accounts ? "accounts" : "transfers"), file);
            if (dryRun) {
                preview(run);
                return;
            }
            String id = run.text("id");
            while (run.text("status").equals("running")) {
                screen().progress(decided(run), run.number("rows"), false);
                Service.pause(POLL_MILLIS);
                run = service().get(path("imports", id));
            }
            screen().progress(decided(run), run.number("rows"), true);
            screen().data(run);
            screen().fields(run, "id", "rows", "posted", "replayed", "refused", "skipped");
            if (!run.text("status").equals("done")) {
                throw new Failure(
                        Failure.UNREACHABLE, "The import was interrupted. Import the file again: no row posts twice.");
            }
            if (run.number("refused") > 0) {
                service()
                        .read(
                                path("imports", id, "refused"),
                                rows -> new BufferedReader(new InputStreamReader(rows, UTF_8))
                                        .lines()
                                        .limit(REFUSALS_SHOWN + 1)
                                        .toList())
                        .forEach(row -> screen().warn(row.replace("\uFEFF", "")));
                throw new Failure(
                        Failure.REFUSED,
                        "Rows refused: " + run.text("refused") + ". All of them are at "
                                + path("imports", id, "refused") + ".");
            }
        }

        private static long decided(Doc run) {
            return run.number("posted") + run.number("replayed") + run.number("refused");
        }

        private void preview(Doc run) {
            screen().data(run);
            (accounts
                            ? screen().table(">row", "id", "name", "asset")
                            : screen().table(">row", "from", "to", ">amount", "asset", "date", "outcome"))
                    .print(run.list("preview"));
            screen().fields(run, "rows", "wouldPost", "wouldReplay", "wouldRefuse", "skipped");
            screen().say("Nothing has been stored. Funds are checked only when a row posts.");
            if (run.number("wouldRefuse") > 0) {
                throw new Failure(
                        Failure.REFUSED,
                        "Rows that would be refused: " + run.text("wouldRefuse")
                                + ". With --json, notPosting says why.");
            }
        }
    }

    @Command(
            name = "reconcile",
            description = "Add a bank's statement to an account, and show what is left to match.",
            footer = {
                "%nExamples:",
                "  tallyport reconcile bank march.xml",
                "  tallyport reconcile bank march.csv -o dateOrder=dmy --dry-run"
            })
    static final class Reconcile extends Upload {
        @Parameters(index = "0", paramLabel = "ACCOUNT", description = "The account that mirrors the bank's.")
        String account = "";

        @Parameters(index = "1", paramLabel = "FILE", description = "camt, MT940, OFX, BAI2, QIF, CSV or a workbook.")
        String file = "";

        @Override
        public void run() {
            Doc upload = upload(path("accounts", account, "bank-statements"), file);
            screen().data(upload);
            if (dryRun) {
                upload.list("statements")
                        .forEach(statement ->
                                screen().table("date", ">amount", "text").print(statement.list("lines")));
                screen().say("Nothing has been stored.");
                return;
            }
            Doc report = service().get(path("accounts", account, "reconciliation"));
            screen().data(report);
            screen().fields(upload, "added", "known", "matched");
            screen().fields(
                            report,
                            "asset",
                            "bankBalance",
                            "ledgerBalance",
                            "difference",
                            "unmatchedLines",
                            "unmatchedEntries");
        }
    }
}
