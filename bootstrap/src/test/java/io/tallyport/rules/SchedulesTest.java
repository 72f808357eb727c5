package io.tallyport.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tallyport.application.schedule.ScheduleService;
import io.tallyport.bootstrap.database.Login;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Postgres;
import io.tallyport.support.Race;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The background job runs them, on a clock that the tests move. */
@Tag("slow")
class SchedulesTest extends OnBothAdapters {
    private static final String RENT =
            "{'id':'rent','startAt':'2026-01-31T09:00:00+01:00','every':'P1M','zone':'Europe/Berlin','transfer':{'from':'tenant','to':'owner','amount':900,'description':'Rent {flat}'}}";

    @BeforeEach
    void openAccounts() {
        at("2026-01-01T00:00:00Z");
        api.open("tenant", "10000");
        api.open("owner", "0");
    }

    private static void at(String time) {
        Node.CLOCK.set(Instant.parse(time));
    }

    private static String daily(String id, String startAt, String transfer) {
        return "{'id':'" + id + "','startAt':'" + startAt + "','every':'P1D','count':5,'transfer':" + transfer + "}";
    }

    /** Oldest first. */
    private void awaitRuns(String id, String field, String... expected) {
        await().untilAsserted(() -> {
            List<String> runs =
                    new ArrayList<>(api.get("/schedules/" + id + "/runs").each("data", field));
            Collections.reverse(runs);
            assertThat(runs).containsExactly(expected);
        });
    }

    @Test
    void threeMissedMonthEndsAreCaughtUpInOrderEachAtItsOwnTime() {
        assertThat(api.post("/schedules", RENT).is(201).text("nextAt")).isEqualTo("2026-01-31T08:00:00Z");
        api.post("/schedules", RENT).is(200);
        api.post("/schedules", RENT.replace("900", "901")).is(409, "already_exists");

        at("2026-04-01T00:00:00Z");

        awaitRuns("rent", "dueAt", "2026-01-31T08:00:00Z", "2026-02-28T08:00:00Z", "2026-03-31T07:00:00Z");
        Api.Answer paid = api.get("/transfers?account=owner");
        assertThat(paid.each("data", "effectiveAt"))
                .containsExactly("2026-03-31T07:00:00Z", "2026-02-28T08:00:00Z", "2026-01-31T08:00:00Z");
        assertThat(paid.each("data", "id"))
                .isEqualTo(api.get("/schedules/rent/runs").each("data", "transfer"));
        assertThat(paid.text("data/0/description")).isEqualTo("Rent {flat}");
        assertThat(api.get("/schedules/rent").text("nextAt")).isEqualTo("2026-04-30T07:00:00Z");
        api.assertVerified();
    }

    @Test
    void bothChangesOfDaylightSavingPostOnceADay() {
        for (String start : List.of("2025-03-29T02:30:00+01:00", "2025-10-25T02:30:00+02:00")) {
            api.post(
                            "/schedules",
                            daily("s" + start.substring(5, 7), start, Api.leg("tenant", "owner", "1"))
                                    .replace("'count':5", "'count':3,'zone':'Europe/Berlin'"))
                    .is(201);
        }

        awaitRuns("s03", "dueAt", "2025-03-29T01:30:00Z", "2025-03-30T01:30:00Z", "2025-03-31T00:30:00Z");
        awaitRuns("s10", "dueAt", "2025-10-25T00:30:00Z", "2025-10-26T00:30:00Z", "2025-10-27T01:30:00Z");
        assertThat(api.get("/schedules?status=completed").each("data", "id")).containsExactly("s03", "s10");
        api.patch("/schedules/s03", "{'status':'active'}").refused("schedule_ended");
    }

    @Test
    void oneWithoutFundsStopsNeitherTheOthersNorItsOwnNext() {
        api.open("broke", "0");
        api.post("/schedules", daily("a", "2026-01-02T00:00:00Z", Api.leg("broke", "owner", "5")))
                .is(201);
        api.post("/schedules", daily("b", "2026-01-02T00:00:00Z", Api.leg("tenant", "owner", "1")))
                .is(201);
        api.post(
                        "/schedules",
                        "{'id':'wage','startAt':'2026-01-03T12:00:00Z','transfer':" + Api.leg("tenant", "broke", "5")
                                + "}")
                .is(201);

        at("2026-01-05T00:00:00Z");

        awaitRuns("a", "code", "insufficient_funds", "insufficient_funds", "", "insufficient_funds");
        awaitRuns("b", "outcome", "posted", "posted", "posted", "posted");
        assertThat(api.balance("owner")).isEqualTo("9.00");
        api.assertVerified();
    }

    @Test
    void aPauseSkipsAndACancellationEnds() {
        api.post("/schedules", daily("s", "2026-01-01T00:00:00Z", Api.leg("tenant", "owner", "1")))
                .is(201);
        awaitRuns("s", "occurrence", "0");
        assertThat(api.patch("/schedules/s", "{'status':'paused'}")
                        .is(200)
                        .json()
                        .has("nextAt"))
                .isFalse();

        at("2026-01-03T12:00:00Z");
        assertThat(api.patch("/schedules/s", "{'status':'active'}").text("nextAt"))
                .isEqualTo("2026-01-04T00:00:00Z");
        at("2026-01-04T00:00:00Z");
        awaitRuns("s", "occurrence", "0", "1", "3");
        awaitRuns("s", "outcome", "posted", "skipped", "posted");

        api.patch("/schedules/s", "{'status':'cancelled'}").is(200);
        api.patch("/schedules/s", "{'status':'cancelled'}").is(200);
        api.patch("/schedules/s", "{'status':'paused'}").refused("schedule_ended");
        api.patch("/schedules/s", "{'status':'completed'}").invalid("status");
        at("2026-02-01T00:00:00Z");
        assertThat(node.bean(ScheduleService.class).runDue(ledger)).isFalse();
        assertThat(api.balance("owner")).isEqualTo("2.00");
        api.assertVerified();
    }

    @Test
    void anOccurrenceInAClosedPeriodIsEffectiveNow() {
        api.post("/period-closings", "{'through':'2025-12-30T00:00:00Z'}").is(201);
        api.post("/schedules", daily("s", "2025-12-30T00:00:00Z", Api.leg("tenant", "owner", "1")))
                .is(201);

        awaitRuns("s", "outcome", "posted", "posted", "posted");
        assertThat(api.get("/transfers?account=owner").each("data", "effectiveAt"))
                .containsExactly("2026-01-01T00:00:00Z", "2025-12-31T00:00:00Z", "2026-01-01T00:00:00Z");
    }

    @Test
    void itUsesItsTemplatesLatestVersionAndRecordsOneThatNoLongerFits() {
        String schedule = daily("s", "2026-01-01T00:00:00Z", "{'template':'fee','params':{'n':'2'}}");
        api.post("/schedules", schedule).invalid("transfer.template");
        api.post("/templates", "{'id':'fee','transfer':" + Api.leg("tenant", "owner", "{n}") + "}")
                .is(201);
        api.post("/schedules", schedule.replace("'n'", "'m'")).invalid("transfer.params.n");
        api.post("/schedules", schedule).is(201);
        awaitRuns("s", "code", "");

        api.post("/templates", "{'id':'fee','transfer':" + Api.leg("tenant", "owner", "{other}") + "}")
                .is(201);
        at("2026-01-02T00:00:00Z");
        awaitRuns("s", "code", "", "invalid_request");
        api.post("/templates", "{'id':'fee','transfer':" + Api.leg("tenant", "owner", "{n}0") + "}")
                .is(201);
        at("2026-01-03T00:00:00Z");
        awaitRuns("s", "code", "", "invalid_request", "");

        assertThat(api.get("/transfers?account=owner").each("data", "template/version"))
                .containsExactly("3", "1");
        assertThat(api.balance("owner")).isEqualTo("22.00");
        api.assertVerified();
    }

    @Test
    void howeverManyTryEachOccurrencePostsOnce() {
        IntStream.range(0, 30)
                .forEach(i -> api.post(
                                "/schedules", daily("s" + i, "2026-01-02T00:00:00Z", Api.leg("tenant", "owner", "1")))
                        .is(201));
        at("2026-02-01T00:00:00Z");

        Race.run(
                8,
                i -> Stream.generate(() -> node.bean(ScheduleService.class).runDue(ledger))
                        .takeWhile(more -> more)
                        .toList());

        assertThat(api.balance("owner")).isEqualTo("150.00");
        assertThat(api.all("/transfers?account=owner&limit=1000"))
                .map(posted -> posted.get("effectiveAt").asString())
                .isSortedAccordingTo(Comparator.reverseOrder());
        api.assertVerified();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'P1M'            | 'PT1H'                                | 400 | every
            'every':'P1M'    | 'count':2                             | 400 | every
            Europe/Berlin    | Berlin                                | 400 | zone
            'amount':900     | 'amount':'{rent}'                     | 400 | transfer.amount
            'amount':900     | 'amount':1,'labels':{'a':'b'}         | 400 | transfer.labels
            'amount':900     | 'amount':1,'effectiveAt':'2020-01-01' | 400 | transfer.effectiveAt
            2026-01-31T09:00:00+01:00','every':'P1M | 1926-01-31T09:00:00Z','every':'P1D | 413 | startAt
            """)
    void aMistakeIsNamed(String right, String wrong, int status, String field) {
        assertThat(api.post("/schedules", RENT.replace(right, wrong)).is(status).text("errors/0/field"))
                .isEqualTo(field);
    }

    @Test
    void aNodeThatWasDownForThreeOccurrencesPostsThemWhenItStarts() {
        Login login = Postgres.fresh();
        try (Node before = Node.start(adapter, login)) {
            api = before.api().under("/v1/ledgers/main");
            openAccounts();
            api.post("/schedules", RENT).is(201);
        }
        at("2026-04-01T00:00:00Z");

        try (Node after = Node.start(adapter, login)) {
            api = after.api().under("/v1/ledgers/main");
            awaitRuns("rent", "occurrence", "0", "1", "2");
            assertThat(api.balance("owner")).isEqualTo("2700.00");
        }
    }
}
