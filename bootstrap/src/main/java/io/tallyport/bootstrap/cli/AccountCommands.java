package io.tallyport.bootstrap.cli;

import io.tallyport.domain.input.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "accounts",
        description = "Open, list and show accounts.",
        subcommands = {AccountCommands.Open.class, AccountCommands.All.class, AccountCommands.Show.class},
        footer = {"%nExamples:", "  tallyport accounts open alice USD", "  tallyport accounts list --prefix wallets:"})
final class AccountCommands {
    @Command(
            name = "open",
            description = "Open an account. Opening the same one again changes nothing.",
            footer = {"%nExample:", "  tallyport accounts open wallets:ana EUR --name 'Ana Silva'"})
    static final class Open extends Action {
        @Parameters(index = "0", paramLabel = "ID", description = "The account.")
        String id = "";

        @Parameters(index = "1", paramLabel = "ASSET", description = "A currency such as USD, or an asset of your own.")
        String asset = "";

        @Option(names = "--name", paramLabel = "TEXT", description = "What people call it.")
        @Nullable
        String name;

        @Option(
                names = "--min-balance",
                paramLabel = "AMOUNT",
                description = "Below zero for a credit limit. Default: 0.")
        @Nullable
        String minBalance;

        @Override
        public void run() {
            Doc account = service()
                    .post(
                            path("accounts"),
                            Json.object("id", id, "asset", asset, "name", name, "minBalance", minBalance));
            screen().data(account);
            screen().say(account.text("id") + " is " + account.text("status") + ", with " + account.text("balance")
                    + " " + account.text("asset") + ".");
        }
    }

    @Command(
            name = "list",
            description = "List accounts, in order of id.",
            footer = {"%nExample:", "  tallyport accounts list --prefix wallets:"})
    static final class All extends Action {
        @Option(names = "--prefix", paramLabel = "TEXT", description = "Only ids that start so.")
        @Nullable
        String prefix;

        @Override
        public void run() {
            list(
                    path("accounts") + Service.query("prefix", prefix),
                    "id",
                    "name",
                    ">balance",
                    ">available",
                    "asset",
                    "status");
        }
    }

    @Command(
            name = "show",
            description = "Show an account and its balance.",
            footer = {"%nExample:", "  tallyport accounts show alice"})
    static final class Show extends Action {
        @Parameters(index = "0", paramLabel = "ID", description = "The account.")
        String id = "";

        @Override
        public void run() {
            Doc account = service().get(path("accounts", id));
            screen().data(account);
            screen().fields(
                            account,
                            "id",
                            "name",
                            "asset",
                            "status",
                            "balance",
                            "held",
                            "available",
                            "minBalance",
                            "maxBalance");
        }
    }
}
