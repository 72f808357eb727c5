package io.tallyport.bootstrap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** One command. It ends with a {@link Failure} or with success. */
abstract class Action implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    CommandSpec spec;

    final Cli cli() {
        return (Cli) spec.root().userObject();
    }

    final Screen screen() {
        return cli().screen();
    }

    final Service service() {
        return cli().service();
    }

    /** The path of these parts in the chosen ledger. */
    final String path(String... parts) {
        StringBuilder path =
                new StringBuilder("/v1/ledgers/").append(Service.encoded(requireNonNullElse(cli().ledger, "main")));
        for (String part : parts) {
            path.append('/').append(Service.encoded(part));
        }
        return path.toString();
    }

    final void list(String pathWithQuery, String... columns) {
        try (Screen.Table table = screen().table(columns)) {
            service().list(pathWithQuery, table.andThen(screen()::data));
        }
    }

    /** Prints an answer as it comes. */
    final void copy(String path) {
        service().read(path, body -> {
            try {
                return new InputStreamReader(body, UTF_8).transferTo(screen().out());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        screen().out().println();
    }

    /** A time as it is, or the start of a day in UTC, so many days later. */
    static @Nullable String time(@Nullable String given, int daysLater) {
        try {
            return given == null || given.contains("T")
                    ? given
                    : LocalDate.parse(given).plusDays(daysLater) + "T00:00:00Z";
        } catch (DateTimeException e) {
            throw new Failure(
                    Failure.USAGE,
                    Screen.inert(String.valueOf(given))
                            + " is no date. Write 2026-03-31, or a time such as 2026-03-31T12:00:00Z.");
        }
    }
}
