package io.tallyport.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class NameSearchTest extends OnBothAdapters {
    private static final List<String> NAMES =
            List.of("Straße", "Émile", "STRASSE 1", "ΟΔΟΣ", "İzmir", "Oﬃce", "a.c (100%) [x]\\", "abc", "Иван 😀");

    @Test
    void anyPartOfANameIsFoundInAnyCaseWhateverTheDatabasesLocale() {
        String database = "c" + System.nanoTime();
        Login server = Postgres.embedded();
        Postgres.sql(server)
                .execute("create database " + database
                        + " template template0 locale_provider libc locale 'C' encoding 'UTF8'");
        try (Node plain = Node.start(
                adapter,
                new Login(server.url().replaceFirst("/postgres$", "/" + database), server.user(), server.password()))) {
            for (Api books : List.of(api, plain.api().under("/v1/ledgers/main"))) {
                NAMES.forEach(name -> books.post(
                                "/accounts",
                                Api.JSON.writeValueAsString(
                                        Map.of("id", "n" + NAMES.indexOf(name), "asset", "USD", "name", name)))
                        .is(201));

                for (String street : List.of("STRASSE", "straße", "stras", "ẞE")) {
                    assertThat(found(books, street)).as(street).containsExactly("Straße", "STRASSE 1");
                }
                Map.of("émile", 1, "οδος", 3, "izmir", 4, "OFFICE", 5, "A.C (100%) [X]\\", 6, "a.c", 6, "иВАН 😀", 8)
                        .forEach((part, index) ->
                                assertThat(found(books, part)).as(part).containsExactly(NAMES.get(index)));
                assertThat(found(books, "strase")).isEmpty();
                assertThat(found(books, "ßﬃ".repeat(250))).isEmpty();
            }
        }
    }

    private static List<String> found(Api books, String part) {
        return books.get("/accounts?name=" + URLEncoder.encode(part, UTF_8))
                .is(200)
                .each("data", "name");
    }
}
