package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Makes up commands from a seed, and gives each to the model and to the service. */
final class Sequence {
    private static final List<String> NAMES = List.of("u0", "u1", "u2", "u3", "u4", "u5", "uyen", "nobody");
    static final List<String> ACCOUNTS = Stream.concat(
                    NAMES.stream().limit(7), Stream.of("shop", "world:USD", "world:JPY"))
            .toList();

    private record Sent(String path, String body, Api.Answer answer) {}

    final Map<String, Integer> outcomes = new TreeMap<>();
    final Model model = new Model();
    private final Map<String, Sent> sent = new LinkedHashMap<>();
    final List<String> transferIds = new ArrayList<>();
    private final List<String> holdIds = new ArrayList<>();
    private final Random random;
    private final Api api;
    private final Queries queries;
    private final RuleSequence rules;
    private final ScheduleSequence schedules;
    final Channel channel;
    private int keys;
    private final List<String> alerts = new ArrayList<>();

    Sequence(Channel channel, long seed) {
        this.channel = channel;
        this.api = channel.api();
        this.random = new Random(seed);
        this.queries = new Queries(api, model, transferIds, holdIds);
        this.rules = new RuleSequence(this, model, api, random);
        this.schedules = new ScheduleSequence(this, model, api, random);
    }

    void openAccounts() {
        tick();
        List.of("USD", "JPY").forEach(asset -> model.open("world:" + asset, asset, true));
        for (String id : ACCOUNTS.subList(0, 8)) {
            model.open(id, id.equals("uyen") ? "JPY" : "USD", false);
            expectCreated(create("/accounts", "{'id':'" + id + "','asset':'" + model.account(id).asset + "'}"));
        }
    }

    /** After each step, so many more requests with keys are sent, without waiting for answers. */
    void run(int steps, int burst) {
        openAccounts();
        ShopSequence shop = new ShopSequence(this, model, random);
        HoldSequence holds = new HoldSequence(this, model, random, holdIds);
        ApprovalSequence approvals = new ApprovalSequence(this, model, random);
        List<Runnable> kinds = List.of(
                approvals::step,
                this::deposit,
                this::deposit,
                this::transfer,
                this::transfer,
                this::transfer,
                this::split,
                this::reverse,
                holds::hold,
                holds::endHold,
                holds::endHold,
                this::amend,
                shop::offer,
                shop::restock,
                shop::order,
                () -> {
                    if (!sent.isEmpty()) {
                        repeat(pick(List.copyOf(sent.keySet())));
                    }
                },
                rules::pay,
                rules::pay,
                rules::template,
                rules::limit,
                rules::label,
                schedules::change,
                schedules::retryByHand,
                holds::adjust,
                holds::adjust,
                this::tick,
                this::tick,
                () -> queries.askOne(random, existing()),
                () -> queries.askOne(random, existing()));
        List<Runnable> keyed = List.of(
                this::deposit,
                this::deposit,
                this::transfer,
                this::transfer,
                this::split,
                rules::pay,
                holds::hold,
                this::reverse,
                holds::endHold,
                holds::adjust,
                shop::restock,
                shop::order);
        for (int step = 0; step < steps; step++) {
            pick(kinds).run();
            // Most bursts keep to the kinds that need only accounts, since the writer remembers those.
            List<Runnable> among = step % 3 == 0 ? keyed : keyed.subList(0, 7);
            IntStream.range(0, burst).forEach(i -> pick(among).run());
            channel.settle();
        }
        approvals.decideAll();
        queries.askAll(
                Stream.concat(sent.keySet().stream(), approvals.answered.stream())
                        .toList(),
                channel.hasFaults());
        rules.askAll();
        schedules.askAll();
        assertThat(api.all("/events?limit=1000"))
                .filteredOn(event -> event.get("type").asString().equals("account.low_balance"))
                .map(event -> event.at("/data/account").asString())
                .containsExactlyInAnyOrderElementsOf(alerts);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String existing() {
        return NAMES.get(random.nextInt(7));
    }

    String name() {
        return random.nextInt(8) == 0 ? pick(NAMES) : NAMES.get(random.nextInt(6));
    }

    String other(String than) {
        return Stream.generate(this::name)
                .filter(name -> !name.equals(than))
                .findFirst()
                .orElseThrow();
    }

    long amount() {
        return 10L * (1 + random.nextInt(random.nextBoolean() ? 20 : 600)) + (random.nextInt(30) == 0 ? 5 : 0);
    }

    private void tick() {
        // Now and then it goes to just before midnight, so that holds are open when limits start afresh.
        model.now = random.nextInt(12) == 0
                ? (model.now + 40) / 86_400 * 86_400 + 86_370
                : model.now + 1 + random.nextInt(20);
        Node.CLOCK.set(Queries.time(model.now));
        // Expiries are recorded now, or the job could record one between a dry run and the real request.
        channel.runDue();
        schedules.runDue();
        if (random.nextInt(8) == 0) {
            long through = model.now - 50 - random.nextInt(200);
            Api.Answer answer = create("/period-closings", "{'through':'" + Queries.time(through) + "'}");
            // A second try of a closing is refused by the first.
            boolean again = channel.mayHaveRepeated()
                    && answer.text("closedThrough").equals(Queries.time(through).toString());
            expect(answer, again ? "422 period_closed" : "201", () -> {
                Model.refuseIf(through <= model.closedThrough, "period_closed");
                model.closedThrough = through;
            });
        }
    }

    private void deposit() {
        String id = existing();
        String world = "world:" + model.account(id).asset;
        long amount = amount();
        boolean in = random.nextInt(5) > 0;
        post(
                "/accounts/" + id + (in ? "/deposits" : "/withdrawals"),
                "{'amount':'" + model.text(id, amount) + "'}",
                () -> {
                    model.move(in ? world : id, in ? id : world, amount);
                    return model.commit(model.now, false);
                });
    }

    private void transfer() {
        List<Runnable> steps = new ArrayList<>();
        StringJoiner legs = new StringJoiner(",", "{'legs':[", "]");
        long effective = random.nextInt(3) == 0 ? model.now - random.nextInt(200) : model.now;
        steps.add(() -> Model.refuseIf(effective <= model.closedThrough, "period_closed"));
        String condition = "";
        if (random.nextInt(5) == 0) {
            String id = existing();
            long version = model.entries(id, posted -> true).count() + random.nextInt(4) / 3;
            long least = amount();
            condition = ",'conditions':[{'account':'" + id + "','version':" + version + ",'minAvailable':'"
                    + model.text(id, least) + "'}]";
            steps.add(() -> Model.refuseIf(
                    model.entries(id, posted -> true).count() != version || model.balance(id) - model.held(id) < least,
                    "condition_failed"));
        }
        for (int count = 1 + random.nextInt(5) / 2; count > 0; count--) {
            String from = name();
            String to = other(from);
            long amount = amount();
            boolean sweep = random.nextInt(5) == 0;
            legs.add(Api.leg(from, to, model.text(from, amount)).replace("}", sweep ? ",'sweep':true}" : "}"));
            steps.add(sweep ? () -> model.sweep(from, to, amount) : () -> model.move(from, to, amount));
        }
        post(
                "/transfers",
                legs + condition + (effective == model.now ? "}" : ",'effectiveAt':'" + Queries.time(effective) + "'}"),
                () -> {
                    steps.forEach(Runnable::run);
                    return model.commit(effective, false);
                });
    }

    private void split() {
        String from = name();
        long amount = amount();
        List<String> targets = List.of(other(from), other(from), other(from));
        int[] weights = random.ints(3, 1, 9).toArray();
        String shares = IntStream.range(0, 3)
                .mapToObj(i -> "{'to':'" + targets.get(i) + "','weight':" + weights[i] + "}")
                .collect(Collectors.joining(","));
        post(
                "/transfers",
                "{'from':'" + from + "','amount':'" + model.text(from, amount) + "','split':[" + shares + "]}",
                () -> {
                    model.split(from, amount, targets, weights);
                    return model.commit(model.now, false);
                });
    }

    private void reverse() {
        if (!transferIds.isEmpty()) {
            int index = transferIds.size() - 1 - random.nextInt(Math.min(6, transferIds.size()));
            Model.Posted original = model.transfers.get(index);
            int leg = random.nextInt(original.moves().size() + 2) - 2;
            long amount = amount();
            String body = leg == -2
                    ? "{'proRata':true,'amount':'"
                            + model.text(original.moves().get(0).from(), amount) + "'}"
                    : leg < 0
                            ? "{}"
                            : "{'legs':[{'index':" + leg + ",'amount':'"
                                    + model.text(original.moves().get(leg).from(), amount) + "'}]}";
            post(
                    "/transfers/" + transferIds.get(index) + "/reversals",
                    body,
                    () -> model.reverse(original, leg, amount));
        }
    }

    private void amend() {
        String id = existing();
        long min = pick(List.of(0L, 0L, -2000L, 1000L));
        long max = pick(List.of(Long.MAX_VALUE, Long.MAX_VALUE, 8000L));
        // Closing is final, so only two accounts risk it.
        String status = random.nextInt(9) > 0 ? "open" : id.equals("u5") || id.equals("uyen") ? "closed" : "frozen";
        expect(
                patch(
                        "/accounts/" + id,
                        "{'minBalance':" + model.text(id, min) + ",'maxBalance':"
                                + (max == Long.MAX_VALUE ? null : model.text(id, max)) + ",'status':'" + status + "'}"),
                "200",
                () -> model.amend(id, min, max, status));
    }

    /** An old key again: with its own request, in a batch if that is a transfer, or with another request. */
    void repeat(String key) {
        Sent first = sent.get(key);
        assertThat(channel.alone(to -> to.move(first.path(), first.body(), key)).body())
                .isEqualTo(first.answer().body());
        channel.alone(to -> to.move("/accounts/shop/deposits", "{'amount':'1'}", key))
                .refused("idempotency_key_reused");
        if (first.path().equals("/transfers")) {
            JsonNode result = create(
                            "/transfer-batches",
                            "{'transfers':[{'idempotencyKey':'" + key + "',"
                                    + first.body().substring(1) + "]}")
                    .json()
                    .at("/results/0");
            assertThat(result.get(first.answer().status() == 201 ? "transfer" : "problem"))
                    .isEqualTo(first.answer().json());
        }
    }

    void send(String path, String body, Consumer<Api.Answer> check) {
        String key = "k" + keys++;
        channel.send(new Channel.Keyed(path, body, key, answer -> {
            sent.put(key, new Sent(path, body, answer));
            check.accept(answer);
        }));
    }

    Api.Answer create(String path, String body) {
        return channel.alone(to -> to.post(path, body));
    }

    Api.Answer patch(String path, String body) {
        return channel.alone(to -> to.patch(path, body));
    }

    void expectCreated(Api.Answer answer) {
        assertThat(answer.outcome()).as(answer.body()).isIn(outcomes("201"));
    }

    /** A second try of a request without a key finds it done. */
    private List<String> outcomes(String expected) {
        return expected.equals("201") && channel.mayHaveRepeated() ? List.of("201", "200") : List.of(expected);
    }

    /** Runs a rule of the model, and notes each account that it takes below its alert. */
    void apply(Runnable rule) {
        List<String> above = model.aboveAlert();
        rule.run();
        above.stream().filter(model::isBelowAlert).forEach(alerts::add);
    }

    void post(String path, String body, Supplier<Model.Posted> rule) {
        send(path, body, answer -> expectPosted(answer, rule));
    }

    void expectPosted(Api.Answer answer, Supplier<Model.Posted> rule) {
        expect(answer, "201", () -> {
            Model.Posted posted = rule.get();
            assertThat(answer.json().path("legs"))
                    .as(answer.body())
                    .map(leg -> leg.get("from").asString() + " "
                            + leg.get("to").asString() + " "
                            + leg.get("amount").asString())
                    .isEqualTo(posted.moves().stream()
                            .map(move -> move.from() + " " + move.to() + " " + model.text(move.from(), move.amount()))
                            .toList());
            answer.json()
                    .get("balances")
                    .properties()
                    .forEach(balance -> assertThat(balance.getValue().asString())
                            .isEqualTo(model.text(balance.getKey(), model.balance(balance.getKey()))));
            transferIds.add(answer.id());
        });
    }

    boolean expect(Api.Answer answer, String success, Runnable rule) {
        return expectQuietly(answer, success, () -> apply(rule));
    }

    boolean expectQuietly(Api.Answer answer, String success, Runnable rule) {
        String expected = success;
        try {
            rule.run();
        } catch (Model.Refused refused) {
            model.draft.clear();
            expected = refused.getMessage();
        }
        assertThat(answer.outcome()).as(answer.body()).isIn(outcomes(expected));
        outcomes.merge(expected, 1, Integer::sum);
        return expected.equals(success);
    }
}
