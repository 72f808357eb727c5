package io.tallyport.bootstrap.cli;

import io.tallyport.domain.Internal;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The commands, and the options that all of them take. */
@Internal
@Command(
        name = "tallyport",
        header = "A double-entry ledger. With no command it starts the service, and --demo or --sandbox may follow.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            AccountCommands.class, MoneyCommands.Pay.class, MoneyCommands.Deposit.class, MoneyCommands.Withdraw.class,
                    MoneyCommands.Refund.class,
            FileCommands.ImportFile.class, FileCommands.Reconcile.class, BookCommands.ShowStatement.class,
                    BookCommands.Report.class, BookCommands.Verify.class,
            EventCommands.Events.class, EventCommands.Listen.class, KeyCommands.class, Cli.Completion.class
        },
        footer = {
            "%nOn the database itself, with the service's settings:",
            "  backup FILE, restore FILE, migrate",
            "%nThe API key is TALLYPORT_KEY, or for a local service its admin key.",
            "Exit codes: 0 done, 1 refused, 2 wrong usage, 3 the service cannot be reached.",
            "%nExamples:",
            "  tallyport accounts open alice USD",
            "  tallyport deposit alice 100",
            "  tallyport pay alice bob 12.50"
        })
public final class Cli {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "The service. Default: TALLYPORT_URL, or the local one.")
    @Nullable
    String url;

    @Option(names = "--ledger", paramLabel = "ID", scope = ScopeType.INHERIT, description = "Default: main.")
    @Nullable
    String ledger;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the API's JSON, one object a line.")
    boolean json;

    final Clock clock;
    private final Map<String, String> environment;
    private final Screen plain;

    /** {@code terminal} says whether a person watches, who would like a progress bar. */
    public Cli(Map<String, String> environment, Clock clock, PrintWriter out, PrintWriter err, boolean terminal) {
        this.environment = environment;
        this.clock = clock;
        this.plain = new Screen(out, err, false, terminal);
    }

    /** Returns the exit code. */
    public int run(String... arguments) {
        // The JDK would send a POST again unasked, and so make two keys of one.
        System.setProperty("sun.net.http.retryPost", "false");
        try {
            return new CommandLine(this)
                    .setOut(plain.out())
                    .setErr(plain.err())
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler((thrown, command, parsed) -> {
                        if (!(thrown instanceof Failure failure)) {
                            throw thrown;
                        }
                        if (failure.problem != null) {
                            screen().data(failure.problem);
                        }
                        plain.err().println(failure.getMessage());
                        return failure.exitCode;
                    })
                    .execute(arguments);
        } finally {
            plain.out().flush();
        }
    }

    Screen screen() {
        return new Screen(plain.out(), plain.err(), json, plain.terminal());
    }

    private Optional<String> setting(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    Service service() {
        String address = address(Optional.ofNullable(url)
                        .or(() -> setting("TALLYPORT_URL"))
                        .orElse("http://127.0.0.1:" + setting("SERVER_PORT").orElse("8080")
                                + setting("SERVER_SERVLET_CONTEXT_PATH").orElse("")))
                .replaceFirst("/+$", "");
        return new Service(address, setting("TALLYPORT_KEY").orElseGet(() -> adminKey(address)), screen());
    }

    static String address(String url) {
        try {
            URI parsed = new URI(url);
            if (String.valueOf(parsed.getScheme()).matches("https?")
                    && parsed.getRawAuthority() != null
                    && parsed.getPort() <= 0xffff) {
                return url;
            }
        } catch (URISyntaxException e) {
            throw new Failure(Failure.USAGE, Screen.inert(url) + " is no address: " + e.getReason() + ".");
        }
        throw new Failure(Failure.USAGE, Screen.inert(url) + " is no address. Write it like http://127.0.0.1:8080.");
    }

    /** This machine's admin key is sent to no other machine. */
    private String adminKey(String address) {
        if (!String.valueOf(URI.create(address).getHost()).matches("127\\.0\\.0\\.1|localhost|\\[::1]")) {
            throw new Failure(Failure.USAGE, "Set TALLYPORT_KEY to an API key of " + address + ".");
        }
        Path file = Path.of(setting("TALLYPORT_DATA_DIR").orElse("data"), "admin.key");
        return setting("TALLYPORT_ADMIN_KEY").orElseGet(() -> {
            try {
                return Files.readString(file).strip();
            } catch (IOException e) {
                throw new Failure(
                        Failure.UNREACHABLE,
                        "There is no key: TALLYPORT_KEY is not set, and " + file
                                + " cannot be read. Start the service with ./run, which makes that file.");
            }
        });
    }

    @Command(
            name = "completion",
            description = "Print a script that completes commands in Bash and Zsh.",
            footer = {"%nExample:", "  source <(tallyport completion)"})
    static final class Completion extends Action {
        @Override
        public void run() {
            screen().out().println(AutoComplete.bash("tallyport", spec.root().commandLine()));
        }
    }
}
