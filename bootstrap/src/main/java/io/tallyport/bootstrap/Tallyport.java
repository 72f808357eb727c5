package io.tallyport.bootstrap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tallyport.bootstrap.cli.Cli;
import io.tallyport.bootstrap.database.Maintenance;
import io.tallyport.bootstrap.demo.DemoLedger;
import io.tallyport.bootstrap.startup.Defaults;
import io.tallyport.bootstrap.startup.Standalone;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration;
import org.springframework.context.annotation.Import;

/** The service, a command that talks to one, or one of the maintenance commands {@code backup}, {@code restore} and {@code migrate}. */
@Standalone
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration(
        exclude = {
            UserDetailsServiceAutoConfiguration.class,
            WebMvcObservationAutoConfiguration.class,
            ObservationAutoConfiguration.class
        })
@Import(DemoLedger.class)
public class Tallyport {
    public static void main(String[] args) {
        if (List.of(args).contains("--version")) {
            System.out.println("Tallyport " + Defaults.version());
            return;
        }
        boolean help = List.of(args).contains("--help") || List.of(args).contains("-h");
        if (args.length > 0 && List.of("backup", "restore", "migrate").contains(args[0])) {
            System.exit(help ? commandLine("--help") : Maintenance.run(args));
        }
        if (help || (args.length > 0 && args[0].matches("(?s)(?!--).*|--(url|ledger|json)(=.*)?"))) {
            System.exit(commandLine(args));
        }
        SpringApplication.run(
                Tallyport.class,
                Stream.of(args)
                        .map(arg -> arg.matches("--sandbox(=.*)?")
                                ? "--tallyport.sandbox="
                                        + (arg.contains("=") ? arg.substring(arg.indexOf('=') + 1) : "true")
                                : arg)
                        .toArray(String[]::new));
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, cause) -> LoggerFactory.getLogger(Tallyport.class).error("A task ended early", cause));
    }

    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on the Java that this is built for.
    private static int commandLine(String... args) {
        return new Cli(
                        System.getenv(),
                        Clock.systemUTC(),
                        new PrintWriter(System.out, true, UTF_8),
                        new PrintWriter(System.err, true, UTF_8),
                        System.console() != null)
                .run(args);
    }
}
