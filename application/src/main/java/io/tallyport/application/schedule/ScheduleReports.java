package io.tallyport.application.schedule;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.memory.Budget;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Scan;
import io.tallyport.application.write.Shelves;
import io.tallyport.domain.Internal;
import io.tallyport.domain.account.AccountId;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Head;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Stored;
import io.tallyport.domain.schedule.Run;
import io.tallyport.domain.schedule.Schedule;
import io.tallyport.domain.schedule.ScheduleForecast;
import io.tallyport.domain.template.Template;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How schedules are doing. Whether one could post is worked out when it is read, so a new version of a template or a closed
 * account shows at once, and so does the cure, and neither has to rewrite a hundred thousand schedules.
 */
@ApplicationService
public class ScheduleReports {
    /** One page looks through so many schedules, and may be empty and still not the last. */
    private static final int WINDOW = 50_000;

    private static final int NAMED = 100;

    private record Seen(Schedule schedule, ScheduleForecast outlook) {}

    private final ScheduleShelf shelf;
    private final Shelves shelves;
    private final Clock clock;

    public ScheduleReports(ScheduleShelf shelf, Shelves shelves, Clock clock) {
        this.shelf = shelf;
        this.shelves = shelves;
        this.clock = clock;
    }

    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public ScheduleReport get(LedgerId ledger, Schedule.Id id) {
        return reports(ledger, look(ledger, List.of(id), List.of())).stream()
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("schedule", id));
    }

    /** In order of id. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<ScheduleReport> list(LedgerId ledger, ScheduleQuery query, PageRequest page) {
        return sift(ledger, query, page, WINDOW);
    }

    /** For someone who is waiting: a page looks through about {@code window} schedules at most. */
    @Internal
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Page<ScheduleReport> list(LedgerId ledger, ScheduleQuery query, PageRequest page, int window) {
        return sift(ledger, query, page, window);
    }

    private Page<ScheduleReport> sift(LedgerId ledger, ScheduleQuery query, PageRequest page, int window) {
        List<ScheduleReport> found = new ArrayList<>();
        boolean sifts = query.attention() != null || query.account() != null;
        Steps steps = new Steps(ledger, query, page.after(), sifts ? Scan.PAGE : page.limit() + 1);
        long bytes = 0;
        while (steps.hasNext() && found.size() <= page.limit() && steps.taken < window && bytes < Budget.PAGE / 2) {
            List<Seen> named = steps.next(List.of()).stream()
                    .filter(seen -> query.account() == null
                            || seen.outlook()
                                    .accounts()
                                    .contains(query.account().value()))
                    .toList();
            for (ScheduleReport report : reports(ledger, named)) {
                if (query.attention() == null || query.attention() == report.attention()) {
                    found.add(report);
                    bytes += shelf.footprint(report.schedule());
                }
            }
        }
        if (found.size() > page.limit()) {
            return new Page<>(
                    found.subList(0, page.limit()),
                    PageRequest.encode(found.get(page.limit() - 1).schedule().key()));
        }
        return new Page<>(found, steps.hasNext() ? PageRequest.encode(steps.last) : null);
    }

    /** What this version of a template, stored or not, does to the live schedules that follow its latest. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public List<String> warningsFor(LedgerId ledger, Template version) {
        Mentions unfit = new Mentions("would be refused from now on, since the parameters no longer fit");
        Mentions blocked = new Mentions("could not post it today");
        Mentions undated = new Mentions("will ignore its effectiveAt");
        forEachLive(ledger, new ScheduleQuery(null, null, null, version.key()), List.of(version), seen -> {
            ScheduleForecast outlook = seen.outlook();
            if (!seen.schedule().transfer().containsKey("version")
                    && (outlook.code() != null || outlook.ignoresATime())) {
                (outlook.code() == null ? undated : outlook.code() instanceof Rejection.Reason ? unfit : blocked)
                        .add(seen.schedule(), outlook.obstacle());
            }
        });
        return Stream.of(unfit, blocked, undated).flatMap(Mentions::warning).toList();
    }

    /** The live schedules that pay from or to an account which is being closed. */
    @Boundary(readOnly = true, isolation = Isolation.REPEATABLE_READ, timeoutSeconds = Boundary.REPORT_TIMEOUT_SECONDS)
    public List<String> warningsForClosing(LedgerId ledger, AccountId account) {
        Mentions affected = new Mentions("would be refused from now on, unless changed or cancelled");
        forEachLive(ledger, new ScheduleQuery(null, null, account, null), List.of(), seen -> {
            if (seen.outlook().accounts().contains(account.value())) {
                affected.add(seen.schedule(), null);
            }
        });
        return affected.warning().toList();
    }

    private void forEachLive(LedgerId ledger, ScheduleQuery query, List<Stored> supposed, Consumer<Seen> action) {
        Steps steps = new Steps(ledger, query, "", Scan.PAGE);
        while (steps.hasNext()) {
            steps.next(supposed).stream()
                    .filter(seen -> seen.schedule().isLive())
                    .forEach(action);
        }
    }

    private List<Seen> look(LedgerId ledger, List<Schedule.Id> ids, List<Stored> supposed) {
        List<Schedule> schedules = shelf.load(ledger, ids).stream()
                .sorted(Comparator.comparing(schedule -> schedule.key().value()))
                .toList();
        List<ScheduleForecast> outlooks = shelves.inspect(
                Head.empty(ledger),
                clock.instant(),
                supposed,
                schedules.stream().map(ScheduleForecast::of).toList());
        return IntStream.range(0, schedules.size())
                .mapToObj(i -> new Seen(schedules.get(i), outlooks.get(i)))
                .toList();
    }

    private List<ScheduleReport> reports(LedgerId ledger, List<Seen> seen) {
        Map<String, Run> lastRuns =
                shelf.lastRuns(ledger, seen.stream().map(Seen::schedule).toList());
        Instant now = clock.instant();
        return seen.stream()
                .map(one -> ScheduleReport.of(
                        one.schedule(),
                        now,
                        lastRuns.get(one.schedule().key().value()),
                        one.outlook().code() != null,
                        one.outlook().warnings()))
                .toList();
    }

    /** The schedules that may match, in order of id, as many at a time as fit in a quarter of a page. */
    private final class Steps {
        private final LedgerId ledger;
        private final Scan<String> ids;
        private final int most;
        private final List<Schedule.Id> waiting = new ArrayList<>();
        String last;
        int taken;

        Steps(LedgerId ledger, ScheduleQuery query, String after, int most) {
            this.ledger = ledger;
            this.last = after;
            this.most = most;
            this.ids = new Scan<>(most, previous -> shelf.schedules().ids(ledger, query, previous.orElse(after), most));
        }

        boolean hasNext() {
            return !waiting.isEmpty() || ids.peek() != null;
        }

        List<Seen> next(List<Stored> supposed) {
            while (waiting.size() < most && ids.peek() != null) {
                waiting.add(new Schedule.Id(ids.take()));
            }
            long[] bounds = shelf.bounds(ledger, waiting);
            int count = 0;
            for (long bytes = 0; count < bounds.length && bytes < Budget.PAGE / 4; count++) {
                bytes += bounds[count];
            }
            List<Schedule.Id> step = List.copyOf(waiting.subList(0, count));
            waiting.subList(0, count).clear();
            last = step.get(count - 1).value();
            taken += count;
            return look(ledger, step, supposed);
        }
    }

    /** Counts the schedules that one thing is true of, and names the first. */
    private static final class Mentions {
        private final String predicate;
        private final List<String> named = new ArrayList<>();
        private @Nullable String firstReason;
        private long count;

        Mentions(String predicate) {
            this.predicate = predicate;
        }

        void add(Schedule schedule, @Nullable String reason) {
            firstReason = count++ == 0 ? reason : firstReason;
            if (named.size() < NAMED) {
                named.add(schedule.key().value());
            }
        }

        Stream<String> warning() {
            return count == 0
                    ? Stream.empty()
                    : Stream.of(count + (count == 1 ? " live schedule " : " live schedules ") + predicate + ": "
                            + String.join(", ", named) + (count > NAMED ? " and " + (count - NAMED) + " more." : ".")
                            + (firstReason == null ? "" : " For " + named.get(0) + ": " + firstReason));
        }
    }
}
