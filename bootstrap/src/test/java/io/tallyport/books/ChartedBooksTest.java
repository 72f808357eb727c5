package io.tallyport.books;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.report.ChartedBooks;
import io.tallyport.domain.account.AccountType;
import io.tallyport.domain.money.Money;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The console's quick way to the books must give what the API's walk through every account does. */
class ChartedBooksTest extends OnBothAdapters {
    private static final Instant MARCH = Instant.parse("2026-03-01T00:00:00Z");
    private static final Instant APRIL = Instant.parse("2026-04-01T00:00:00Z");
    private static final List<String> OTHERS =
            List.of("w", "w:", "w:1x", "w:vip", "w:vip:a", "wa", "fees", "fees:card", "costs", "own", "zz");

    @BeforeEach
    void postAmongNestedPrefixes() {
        List<String> ids = Stream.concat(
                        OTHERS.stream(), IntStream.range(0, 600).mapToObj(i -> "w:" + i))
                .toList();
        api.importFile(
                "accounts",
                ids.stream()
                        .map(id -> id + ",USD,true\n")
                        .collect(Collectors.joining("", "id,asset,unlimitedOverdraft\nw:euro,EUR,true\n", ""))
                        .getBytes(UTF_8));
        Random random = new Random(7);
        api.importFile(
                "transfers",
                IntStream.range(0, 300)
                        .mapToObj(i -> (i % 5 == 0 ? "world:USD" : OTHERS.get(random.nextInt(OTHERS.size()))) + ",w:"
                                + random.nextInt(600) + "," + BigDecimal.valueOf(1 + random.nextInt(9999), 2)
                                + ",2026-0" + (2 + i % 3) + "-15\n")
                        .collect(Collectors.joining("", "from,to,amount,date\n", ""))
                        .getBytes(UTF_8));
        api.move(
                        "/transfers",
                        Api.leg("fees", "own", "7")
                                .replace("}", ",'yearEnd':true,'effectiveAt':'2026-03-31T00:00:00Z'}"))
                .is(201);
    }

    private ChartedBooks.Sheet read(ChartedBooks.Column column, @Nullable String open, @Nullable String cursor) {
        return node.bean(ChartedBooks.class).read(ledger, null, List.of(column), open, new PageRequest(1, cursor));
    }

    private String sum(ChartedBooks.Column column, @Nullable AccountType type) {
        ChartedBooks.Sheet sheet = read(column, null, null);
        return sheet.lines().stream()
                .filter(line -> line.type() == type)
                .map(line -> line.figures().get(0))
                .reduce(sheet.zero().get(0), Money::plus)
                .toString();
    }

    private void assertAgrees() {
        for (Instant at : Arrays.asList(null, APRIL)) {
            JsonNode totals = api.get("/balance-sheet?depth=1" + (at == null ? "" : "&at=" + at))
                    .json()
                    .at("/totals/USD");
            assertThat(Stream.of(AccountType.ASSET, AccountType.LIABILITY, AccountType.EQUITY, null)
                            .map(type -> sum(new ChartedBooks.Column(null, at), type)))
                    .containsExactlyElementsOf(Stream.of("assets", "liabilities", "equity", "unclassified")
                            .map(name -> totals.get(name).asString())
                            .toList());
        }
        JsonNode totals = api.get("/income-statement?depth=1&from=" + MARCH + "&to=" + APRIL)
                .json()
                .at("/totals/USD");
        assertThat(Stream.of(AccountType.INCOME, AccountType.EXPENSE, null)
                        .map(type -> sum(new ChartedBooks.Column(MARCH, APRIL), type)))
                .containsExactlyElementsOf(Stream.of("income", "expenses", "unclassified")
                        .map(name -> totals.get(name).asString())
                        .toList());
    }

    @Test
    void itsLinesAgreeWithTheStatementsAndWithTheirAccounts() {
        assertAgrees();
        Map.of(
                        "w:",
                        "liability",
                        "w:vip",
                        "equity",
                        "w:1x",
                        "expense",
                        "fees",
                        "income",
                        "costs",
                        "expense",
                        "own",
                        "equity",
                        "wo",
                        "income")
                .forEach((prefix, type) -> api.post("/chart", "{'prefix':'" + prefix + "','type':'" + type + "'}")
                        .is(201));
        assertAgrees();

        ChartedBooks.Column past = new ChartedBooks.Column(null, APRIL);
        List<ChartedBooks.Line> wallets = new ArrayList<>();
        String cursor = null;
        do {
            Page<ChartedBooks.Line> page = read(past, "w:", cursor).opened();
            wallets.addAll(page.data());
            cursor = page.next();
        } while (cursor != null);
        assertThat(wallets).hasSize(601).doesNotHaveDuplicates();
        assertThat(wallets.stream()
                        .map(line -> line.figures().get(0))
                        .reduce(Money::plus)
                        .orElseThrow())
                .hasToString(sum(past, AccountType.LIABILITY));
    }
}
