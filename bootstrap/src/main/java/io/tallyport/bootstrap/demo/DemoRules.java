package io.tallyport.bootstrap.demo;

import io.tallyport.application.facade.Ledger;
import io.tallyport.domain.account.Limit;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.domain.transfer.Portion;
import io.tallyport.domain.transfer.Source;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;

/** The rules of the demo's marketplace. */
record DemoRules(Ledger ledger, Instant today) {
    static final String SALE = "sale";

    /** Before anything is sold. */
    void begin() {
        ledger.rules()
                .template(
                        SALE,
                        Map.of(
                                "from",
                                "customers:{buyer}",
                                "amount",
                                "{amount}",
                                "description",
                                "Purchase at the {shop}",
                                "effectiveAt",
                                "{at}",
                                "split",
                                List.of(
                                        Map.of("to", "sellers:{shop}", "weight", 1),
                                        Map.of("to", "platform:fees", "percent", "2.9", "plus", "0.30"))));
    }

    /** After the history, since all of that is recorded today and would use up a limit. */
    void finish() {
        ledger.open("credits:noor", "USD");
        ledger.described("Card top-up").deposit("demo-noor", "customers:noor", "120");
        ledger.described("Welcome credit").deposit("demo-credit", "credits:noor", "10");
        ledger.rules().labelAccount("customers:noor", "email", "noor@example.com");
        ledger.rules()
                .limit("customers:noor", Limit.debits("100", Limit.Per.DAY), Limit.debits("1000", Limit.Per.MONTH));
        ledger.rules().alertBelow("customers:noor", "100");
        ledger.described("Purchase at the florist")
                .pay(
                        "demo-flowers",
                        List.of(Source.of("credits:noor"), Source.of("customers:noor")),
                        "49.90",
                        Portion.rest("sellers:florist"),
                        Portion.percent("platform:fees", "2.9").plus("0.30"));

        ZonedDateTime morning = today.atZone(ZoneId.of("Europe/Berlin")).withHour(9);
        ledger.rules()
                .schedule(
                        "studio-rent",
                        Timetable.every(
                                        Period.ofMonths(1),
                                        morning.minusMonths(1).withDayOfMonth(1))
                                .onLastDay(),
                        Map.of(
                                "from",
                                "customers:noor",
                                "to",
                                "sellers:bookshop",
                                "amount",
                                "450.00",
                                "description",
                                "Rent for the studio"));
        ledger.rules()
                .template(
                        "membership",
                        Map.of(
                                "from",
                                "customers:{member}",
                                "to",
                                "sellers:bookshop",
                                "amount",
                                "5.00",
                                "description",
                                "Book club"));
        ledger.rules()
                .schedule(
                        "book-club",
                        Timetable.every(Period.ofMonths(1), morning.plusDays(7)),
                        Map.of("template", "membership", "params", Map.of("member", "hana")));
        ledger.rules()
                .schedule(
                        "cinema-club",
                        Timetable.every(Period.ofMonths(1), morning.minusDays(70)),
                        Map.of(
                                "from",
                                "customers:amara",
                                "to",
                                "sellers:cinema",
                                "amount",
                                "12.00",
                                "description",
                                "Cinema club"));
        ledger.rules()
                .schedule(
                        "credit-expiry",
                        Timetable.once(morning.plusDays(30).toInstant()),
                        Map.of(
                                "from",
                                "credits:noor",
                                "to",
                                "world:USD",
                                "sweep",
                                true,
                                "description",
                                "Credit expired"));
    }
}
