package io.tallyport.bootstrap.cli;

import io.tallyport.domain.input.Json;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that move money. Each is sent under one key, however often it is tried. */
final class MoneyCommands {
    private MoneyCommands() {}

    abstract static class Move extends Action {
        @Option(
                names = "--key",
                paramLabel = "KEY",
                description =
                        "The idempotency key. Give one in a script, so that running it again moves nothing. Default: a new one.")
        @Nullable
        String key;

        @Option(names = "--dry-run", description = "Show what would happen, and move nothing.")
        boolean dryRun;

        @Option(names = "--description", paramLabel = "TEXT", description = "What it is for.")
        @Nullable
        String description;

        final void send(String path, @Nullable Object... fields) {
            Map<String, Object> body = Json.object(fields);
            body.putAll(Json.object("description", description));
            Doc answer = !dryRun
                    ? service().move(path, body, key == null ? "cli-" + UUID.randomUUID() : key)
                    : key == null
                            ? service().post(path + "?dryRun=true", body)
                            : service().move(path + "?dryRun=true", body, key);
            if (answer.has("problem")) {
                throw Failure.of(answer.child("problem"));
            }
            screen().data(answer);
            Doc result = dryRun ? answer.child(answer.has("transfer") ? "transfer" : "approval") : answer;
            if (result.has("requestedBy")) {
                screen().say(
                                dryRun
                                        ? "It would wait for approval."
                                        : "Nothing has moved yet. It waits for approval as " + result.text("id") + ".");
            } else {
                screen().say(dryRun ? "It would post. Nothing has moved." : "Posted " + result.text("id") + ".");
            }
            screen().table("from", "to", ">amount", "asset").print(result.list("legs"));
            Doc balances = result.child("balances");
            balances.fields()
                    .keySet()
                    .forEach(account ->
                            screen().say(account + (dryRun ? " would have " : " has ") + balances.text(account)));
        }
    }

    @Command(
            name = "pay",
            description = "Move money from one account to another.",
            footer = {
                "%nExamples:",
                "  tallyport pay alice bob 12.50 --key lunch-1",
                "  tallyport pay alice bob 9000 --dry-run"
            })
    static final class Pay extends Move {
        @Parameters(index = "0", paramLabel = "FROM", description = "The account that pays.")
        String from = "";

        @Parameters(index = "1", paramLabel = "TO", description = "The account that is paid.")
        String to = "";

        @Parameters(index = "2", paramLabel = "AMOUNT", description = "Such as 12.50.")
        String amount = "";

        @Override
        public void run() {
            send(path("transfers"), "from", from, "to", to, "amount", amount);
        }
    }

    @Command(
            name = "deposit",
            description = "Record money that enters the ledger.",
            footer = {"%nExample:", "  tallyport deposit alice 100"})
    static final class Deposit extends Move {
        @Parameters(index = "0", paramLabel = "ID", description = "The account.")
        String id = "";

        @Parameters(index = "1", paramLabel = "AMOUNT", description = "Such as 12.50.")
        String amount = "";

        @Override
        public void run() {
            send(path("accounts", id, "deposits"), "amount", amount);
        }
    }

    @Command(
            name = "withdraw",
            description = "Record money that leaves the ledger.",
            footer = {"%nExample:", "  tallyport withdraw alice 100"})
    static final class Withdraw extends Move {
        @Parameters(index = "0", paramLabel = "ID", description = "The account.")
        String id = "";

        @Parameters(index = "1", paramLabel = "AMOUNT", description = "Such as 12.50.")
        String amount = "";

        @Override
        public void run() {
            send(path("accounts", id, "withdrawals"), "amount", amount);
        }
    }

    @Command(
            name = "refund",
            description = "Reverse a transfer, or a part of it.",
            footer = {"%nExamples:", "  tallyport refund tr_4_1c9e04b2", "  tallyport refund tr_4_1c9e04b2 2.50"})
    static final class Refund extends Move {
        @Parameters(index = "0", paramLabel = "TRANSFER", description = "Its id.")
        String transfer = "";

        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "AMOUNT",
                description = "Default: all that is left of it.")
        @Nullable
        String amount;

        @Option(names = "--pro-rata", description = "Share the amount among its legs, such as a sale and its fee.")
        boolean proRata;

        @Override
        public void run() {
            send(path("transfers", transfer, "reversals"), "amount", amount, "proRata", proRata ? true : null);
        }
    }
}
