package io.tallyport.bootstrap.database;

import io.tallyport.bootstrap.startup.Standalone;
import io.tallyport.bootstrap.startup.StartupException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.DataAccessException;

/** The commands that work on the database without starting the service. They take the service's settings. */
@Standalone
public final class Maintenance {
    private static final Logger LOG = LoggerFactory.getLogger(Maintenance.class);

    private Maintenance() {}

    /** Returns the exit code. */
    public static int run(String... args) {
        List<String> words =
                Arrays.stream(args).filter(arg -> !arg.startsWith("--")).toList();
        String command = words.get(0);
        try (ConfigurableApplicationContext settings = new SpringApplicationBuilder(Maintenance.class)
                .web(WebApplicationType.NONE)
                .logStartupInfo(false)
                .run(args)) {
            if (!(command.equals("migrate")
                    ? words.size() == 1
                    : List.of("backup", "restore").contains(command) && words.size() == 2)) {
                throw new StartupException(
                        "The commands are: backup FILE, restore FILE, migrate. With none, the service starts.");
            }
            Schema schema = Schema.of(settings.getEnvironment());
            try (Database database = Database.open(settings.getEnvironment(), command.equals("backup"))) {
                switch (command) {
                    case "backup" -> Backup.write(database.login(), schema, Path.of(words.get(1)));
                    case "restore" -> Backup.restore(database.login(), schema, Path.of(words.get(1)));
                    default ->
                        Migrations.all(database.login().unpooled(), schema).afterPropertiesSet();
                }
            }
            LOG.info("Done: {}", String.join(" ", words));
            return 0;
        } catch (StartupException | IOException | SQLException | DataAccessException e) {
            System.err.println(
                    command + " failed: " + (e instanceof NoSuchFileException ? "there is no " : "") + e.getMessage());
            return 1;
        }
    }
}
