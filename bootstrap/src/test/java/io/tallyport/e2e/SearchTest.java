package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.application.attempt.Attempt;
import io.tallyport.application.attempt.AttemptQuery;
import io.tallyport.application.attempt.AttemptService;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.search.Payment;
import io.tallyport.application.search.Search;
import io.tallyport.application.search.SearchService;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.money.AssetCode;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SearchTest extends OnBothAdapters {
    private final Map<String, String> names = new HashMap<>();

    @BeforeEach
    void aFewPayments() {
        api.post(
                        "/accounts",
                        "{'id':'amara','asset':'USD','name':'Amara Öztürk-Diallo','unlimitedOverdraft':true,'labels':{'email':'a@example.com'}}")
                .is(201);
        Stream.of("shop", "fees").forEach(id -> api.open(id, "0"));
        post(
                "purchase",
                "{'from':'amara','amount':'56.43','split':[{'to':'shop','weight':1},{'to':'fees','amount':'1.69'}],'description':'Große Rosen, order 1042','effectiveAt':'2026-03-02T10:00:00Z'}");
        post(
                "rent",
                "{'from':'amara','to':'shop','amount':'1042','description':'RENT for March (50%)','metadata':{'invoice':'INV-7'}}");
        post(
                "current",
                "{'from':'shop','to':'fees','amount':'1.69','description':'Current account','labels':{'ticket':'T-9'},'effectiveAt':'2026-01-02T10:00:00Z'}");
    }

    private void post(String name, String transfer) {
        names.put(api.move("/transfers", transfer, "key-" + name).id(), name);
    }

    private List<String> listed(String query) {
        return api.get("/transfers?" + query).is(200).each("data", "id").stream()
                .map(names::get)
                .toList();
    }

    private SearchService.Found search(String text, @Nullable String amount, PageRequest page) {
        return node.bean(SearchService.class)
                .payments(
                        ledger,
                        new Search(
                                text,
                                Search.words(text),
                                amount == null ? null : new Search.Figure(amount, new BigDecimal(amount)),
                                null,
                                null,
                                null),
                        page);
    }

    private List<String> found(String text, @Nullable String amount) {
        return search(text, amount, PageRequest.first(10)).payments().data().stream()
                .map(payment -> names.get(payment.id()))
                .toList();
    }

    @Test
    void theApiFindsWholeWordsInAnyCaseAndOrder() {
        assertThat(listed("text=rent")).containsExactly("rent");
        assertThat(listed("text=rosen+GROSSE")).containsExactly("purchase");
        assertThat(listed("text=(50%25)")).containsExactly("rent");
        assertThat(listed("text=.*")).isEmpty();
        assertThat(listed("text=rose")).isEmpty();
        api.get("/transfers?text=" + "a+".repeat(11)).invalid("text");
    }

    @Test
    void theApiFindsALegsAmountOrWhatOneAccountPaid() {
        assertThat(listed("amount=56.43")).containsExactly("purchase");
        assertThat(listed("amount=54.740")).containsExactly("purchase");
        assertThat(listed("amount=1.69")).containsExactly("current", "purchase");
        assertThat(listed("amount=1.69&account=amara&text=order")).containsExactly("purchase");
        api.get("/transfers?amount=1,69").invalid("amount");
    }

    @Test
    void aPersonsSearchFindsByNameWordsAmountKeyAndLabel() {
        assertThat(Stream.of("amara", "öztürk", "DIALLO ama", "a@example.com", "email=a@example.com"))
                .allSatisfy(text -> assertThat(found(text, null)).containsExactly("rent", "purchase"));
        assertThat(Stream.of("Amara ros", "rose", "key-purchase"))
                .allSatisfy(text -> assertThat(found(text, null)).containsExactly("purchase"));
        assertThat(found("INV-7", null)).containsExactly("rent");
        assertThat(found("T-9", null)).containsExactly("current");
        assertThat(found("", "1042")).containsExactly("rent", "purchase");
        assertThat(found("Amara", "1.69")).containsExactly("purchase");
        assertThat(found("' & !", null)).isEmpty();
    }

    @Test
    void aRangeIsOfWhatWasPaidAndNotOfAFee() {
        Function<Search.Figure, List<String>> paid = figure -> node
                .bean(SearchService.class)
                .payments(ledger, new Search("", List.of(), figure, null, null, null), PageRequest.first(10))
                .payments()
                .data()
                .stream()
                .map(payment -> names.get(payment.id()))
                .toList();
        assertThat(paid.apply(new Search.Figure("", BigDecimal.ZERO, BigDecimal.TEN, null)))
                .containsExactly("current");
        assertThat(paid.apply(
                        new Search.Figure("", new BigDecimal("56.43"), new BigDecimal("1042"), new AssetCode("USD"))))
                .containsExactly("rent", "purchase");
        assertThat(paid.apply(new Search.Figure(
                        "1042", new BigDecimal("1042"), new BigDecimal("1042"), new AssetCode("EUR"))))
                .isEmpty();
    }

    @Test
    void attemptsAreFoundByTheirTimeAndTheirReason() {
        Instant start = Instant.parse("2100-01-01T00:00:00Z");
        for (int day = 0; day < 9; day++) {
            Node.CLOCK.set(start.plus(Duration.ofDays(day)));
            api.move(
                    "/transfers",
                    Api.leg("shop", day % 3 == 2 ? "nobody" : "fees", day % 3 == 0 ? "1" : "9999"),
                    "day" + day);
        }
        Function<String, List<String>> between = code -> node
                .bean(AttemptService.class)
                .list(
                        ledger,
                        new AttemptQuery(
                                null, null, null, code, start.plus(Duration.ofDays(3)), start.plus(Duration.ofDays(7))),
                        PageRequest.first(10))
                .data()
                .stream()
                .map(Attempt::idempotencyKey)
                .toList();
        assertThat(between.apply(null)).containsExactly("day6", "day5", "day4", "day3");
        assertThat(between.apply("insufficient_funds")).containsExactly("day4");
    }

    @Test
    void pagesNeitherSkipNorRepeat() {
        post(
                "named",
                "{'from':'shop','to':'fees','amount':'1','description':'For Amara','effectiveAt':'2026-03-02T10:00:00Z'}");
        List<String> seen = new ArrayList<>();
        String cursor = null;
        do {
            Page<Payment> page =
                    search("amara", null, new PageRequest(1, cursor)).payments();
            page.data().forEach(payment -> seen.add(names.get(payment.id())));
            cursor = page.next();
        } while (cursor != null);

        assertThat(seen).containsExactly("rent", "named", "purchase");
    }

    @Test
    void aPaymentShowsWhatThePayerPaidOrOneAccountsPartAndHowMuchWasRefunded() {
        Search ofFees = new Search(
                "",
                List.of(),
                null,
                new AccountId("fees"),
                Instant.parse("2026-02-01T00:00:00Z"),
                Instant.parse("2026-04-01T00:00:00Z"));
        Supplier<Payment> purchase = () -> node.bean(SearchService.class)
                .payments(ledger, ofFees, PageRequest.first(5))
                .payments()
                .data()
                .get(0);
        assertThat(purchase.get().paid() + " " + purchase.get().part() + " "
                        + purchase.get().payees().first())
                .isEqualTo("[56.43] 1.69 [shop, fees]");

        api.move("/transfers/" + purchase.get().id() + "/reversals", "{'amount':'10','proRata':true}")
                .is(201);
        assertThat(purchase.get().refund()).isEqualTo(Payment.Refund.PARTLY);
        api.move("/transfers/" + purchase.get().id() + "/reversals", "{}").is(201);
        assertThat(purchase.get().refund()).isEqualTo(Payment.Refund.WHOLLY);
    }

    @Test
    void anAccountsHistoryNamesWhoAskedEvenAfterTheirKeyIsRevoked() {
        Api.Answer key = node.api()
                .post("/v1/keys", "{'name':'Risk desk','role':'write'}")
                .is(201);
        api.post("/templates", "{'id':'amara','transfer':" + Api.leg("amara", "shop", "{amount}") + "}")
                .is(201);
        api.withKey(key.text("key"))
                .patch("/accounts/amara", "{'status':'frozen','reason':'Stolen card'}")
                .is(200);
        api.move("/transfers", "{'template':'amara','params':{'amount':'3'}}").refused("account_frozen");
        node.api().delete("/v1/keys/" + key.id()).is(204);

        List<JsonNode> history = api.all("/accounts/amara/history?limit=1");

        assertThat(history)
                .map(event -> event.get("type").asString() + " "
                        + event.get("askedBy").asString())
                .containsExactly(
                        "transfer.refused Admin key",
                        "account.updated Risk desk",
                        "label.changed Admin key",
                        "account.opened Admin key");
        assertThat(history.get(0).at("/data/request/filled/legs/0/to").asString())
                .isEqualTo("shop");
        assertThat(api.get("/accounts/amara/history?changesOnly=true").text("data/0/data/reason"))
                .isEqualTo("Stolen card");
        api.get("/accounts/nobody/history").is(404);
        api.assertVerified();
    }
}
