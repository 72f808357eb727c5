package io.tallyport.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.facade.Ledger;
import io.tallyport.domain.schedule.ScheduleStatus;
import io.tallyport.domain.schedule.Timetable;
import io.tallyport.support.Api;
import io.tallyport.support.ConsoleVisitor;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Receiver;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class SandboxTest extends OnBothAdapters {
    private static final String CLOCK = "/v1/sandbox/clock";

    private static Instant move(Api service, String body) {
        return Instant.parse(service.post(CLOCK, body).is(200).text("now"));
    }

    private Api service() {
        return Node.sandbox(adapter).api();
    }

    @Test
    void everyScheduleAndExpiryOnTheWayHappensAtItsOwnTime() {
        Node.CLOCK.set(Instant.now().truncatedTo(ChronoUnit.SECONDS));
        Api shop = service().newLedger(ledger.value());
        OffsetDateTime start = move(service(), "{'advance':'PT0S'}")
                .atOffset(ZoneOffset.UTC)
                .plusMonths(1)
                .withDayOfMonth(5)
                .truncatedTo(ChronoUnit.DAYS);
        shop.open("ana", "30");
        shop.open("gym", "0");
        shop.post(
                        "/schedules",
                        "{'id':'gym','every':'P1M','startAt':'" + start.toInstant() + "','transfer':"
                                + Api.leg("ana", "gym", "10") + "}")
                .is(201);
        // It keeps the second month from being paid, and has expired by the third.
        Instant expiry = start.plusDays(45).toInstant();
        shop.move("/holds", Api.leg("ana", "gym", "15").replace("}", ",'expiresAt':'" + expiry + "'}"))
                .is(201);
        Api.Answer approval = shop.underPolicy("write", "'approvalAbove':{'USD':'1'}")
                .transfer("ana", "gym", "2")
                .is(202);

        Instant end = start.plusMonths(2).plusDays(1).toInstant();
        assertThat(move(service(), "{'to':'" + end + "'}")).isEqualTo(end);

        assertThat(shop.get("/schedules/gym/runs").each("data", "outcome"))
                .containsExactly("posted", "refused", "posted");
        Map<String, List<Instant>> times = shop.get("/events?limit=1000")
                .json()
                .get("data")
                .valueStream()
                .collect(Collectors.groupingBy(
                        event -> event.get("type").asString(),
                        Collectors.mapping(
                                event -> Instant.parse(event.get("recordedAt").asString()), Collectors.toList())));
        assertThat(times.get("schedule.ran"))
                .containsExactly(
                        start.toInstant(),
                        start.plusMonths(1).toInstant(),
                        start.plusMonths(2).toInstant());
        assertThat(times.get("hold.expired")).containsExactly(expiry);
        assertThat(times.get("approval.expired")).containsExactly(Instant.parse(approval.text("expiresAt")));
        shop.assertVerified();
    }

    @Test
    void sessionsAndSignaturesKeepTheRealTimeAndEveryPageSaysSandbox() throws IOException {
        Api shop = service().newLedger(ledger.value());
        ConsoleVisitor console = new ConsoleVisitor(service(), "");
        try (Receiver hooks = new Receiver(0, Receiver.answering(() -> 204))) {
            String hook = shop.post("/webhooks", "{'url':'" + hooks.url() + "'}")
                    .is(201)
                    .id();
            move(service(), "{'advance':'P1Y2M3DT4H'}");
            shop.open("ana", "0");

            await().until(() -> !hooks.received().isEmpty());
            assertThat(Instant.ofEpochSecond(hooks.received()
                            .get(0)
                            .headers()
                            .firstValueAsLong("webhook-timestamp")
                            .orElseThrow()))
                    .isBeforeOrEqualTo(Instant.now());
            shop.delete("/webhooks/" + hook).is(204);
        }
        Stream.of("", "/accounts/ana", "/accounts/nobody", "/balance-sheet")
                .forEach(page -> assertThat(
                                console.get("/ledgers/" + ledger + page).body())
                        .contains("<b>Sandbox.</b>"));
        assertThat(service().withKey(null).get("/login").body()).contains("<b>Sandbox.</b>");
        assertThat(node.api().withKey(null).get("/login").body()).doesNotContain("Sandbox");
    }

    @Test
    void timeMovesOnlyForwardOnlyInASandboxAndOnlyForAnAdmin() {
        Stream.of("P", "PT", "P1DT", "-P1D", "P-1D", "P1D1Y", "month", "P11Y", "P999999999Y", "P999999999W")
                .forEach(span ->
                        service().post(CLOCK, "{'advance':'" + span + "'}").invalid("advance"));
        Stream.of("2020", "9999")
                .forEach(year -> service()
                        .post(CLOCK, "{'to':'" + year + "-01-01T00:00:00Z'}")
                        .invalid("to"));
        service().post(CLOCK, "{}").invalid("advance");
        service().post(CLOCK, "{'advance':'P1D','to':'2999-01-01T00:00:00Z'}").invalid("advance");
        service()
                .underPolicy("admin", "'requestsPerSecond':9")
                .post(CLOCK, "{'advance':'P1D'}")
                .is(403, "forbidden");
        Stream.of("{'advance':'P1D'}", "")
                .forEach(body -> node.api().post(CLOCK, body).is(404, "not_found"));
    }

    @Test
    void aProgramMovesItsOwnClockAndRunsWhatIsDue() {
        Instant start = Instant.parse("2026-01-05T09:00:00Z");
        Node.CLOCK.set(start.minusSeconds(60));
        api.open("ana", "200");
        api.open("gym", "0");
        Ledger mine = node.bean(Ledger.class).in(ledger.value());
        mine.rules()
                .schedule(
                        "gym",
                        Timetable.every(Period.ofMonths(1), start.atZone(ZoneOffset.UTC)),
                        Map.of("from", "ana", "to", "gym", "amount", "10"));
        mine.hold("deposit", "ana", "gym", "50", start.plusSeconds(3600));

        Node.CLOCK.set(start.plus(Duration.ofDays(100)));
        mine.runDue();

        assertThat(api.balance("gym")).isEqualTo("40.00");
        assertThat(eventTypes()).containsOnlyOnce("hold.expired");
        mine.rules().schedule("gym", ScheduleStatus.PAUSED);
        assertThatThrownBy(mine.dryRun()::runDue).hasMessage("A dry run commits nothing");
    }
}
