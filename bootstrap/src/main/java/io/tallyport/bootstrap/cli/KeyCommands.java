package io.tallyport.bootstrap.cli;

import io.tallyport.domain.input.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "keys",
        description = "Create, list and revoke API keys.",
        subcommands = {KeyCommands.Create.class, KeyCommands.All.class, KeyCommands.Revoke.class},
        footer = {"%nExample:", "  tallyport keys create checkout --role write --ledger main"})
final class KeyCommands {
    @Command(
            name = "create",
            description = "Create a key, which is shown this once. With --ledger it works in that ledger alone.",
            footer = {
                "%nExamples:",
                "  tallyport keys create checkout --role write --ledger main",
                "  tallyport keys create auditor --expires 2027-06-30"
            })
    static final class Create extends Action {
        @Parameters(index = "0", paramLabel = "NAME", description = "Who or what it is for.")
        String name = "";

        @Option(names = "--role", paramLabel = "ROLE", description = "read, write or admin. Default: read.")
        String role = "read";

        @Option(names = "--policy", paramLabel = "ID", description = "A policy that narrows the role.")
        @Nullable
        String policy;

        @Option(names = "--expires", paramLabel = "DATE", description = "Its last day, in UTC, or a time.")
        @Nullable
        String expires;

        @Override
        public void run() {
            Doc key = service()
                    .once(
                            "POST",
                            "/v1/keys",
                            Json.object(
                                    "name",
                                    name,
                                    "role",
                                    role,
                                    "ledger",
                                    cli().ledger,
                                    "policy",
                                    policy,
                                    "expiresAt",
                                    time(expires, 1)));
            screen().data(key);
            screen().fields(key, "id", "name", "role", "ledger", "policy", "expiresAt", "key");
        }
    }

    @Command(
            name = "list",
            description = "List the keys, without their secrets.",
            footer = {"%nExample:", "  tallyport keys list"})
    static final class All extends Action {
        @Override
        public void run() {
            list("/v1/keys?", "id", "name", "role", "ledger", "policy", "expiresAt", "lastUsedAt");
        }
    }

    @Command(
            name = "revoke",
            description = "Revoke a key for good.",
            footer = {"%nExample:", "  tallyport keys revoke k_121572b435a7"})
    static final class Revoke extends Action {
        @Parameters(index = "0", paramLabel = "ID", description = "Its id, as keys list shows it.")
        String id = "";

        @Override
        public void run() {
            service().once("DELETE", "/v1/keys" + Service.query("id", id), null);
            screen().data(new Doc(new LinkedHashMap<>(Map.of("id", id, "revoked", true))));
            screen().say("Revoked " + id + ".");
        }
    }
}
