package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The commands of a {@link Sequence} that wait for approval, and those that decide them. */
final class ApprovalSequence {
    /** How their keys start. Each is sent by itself, in no burst. */
    static final String KEYS = "asked-";

    private record Asked(
            String key, String body, String id, String from, String to, long amount, boolean sweep, long expires) {}

    /** The keys that have their final answer. */
    final List<String> answered = new ArrayList<>();

    private final List<Asked> pending = new ArrayList<>();
    private final Sequence sequence;
    private final Model model;
    private final Random random;
    private final String clerk;
    private int keys;

    ApprovalSequence(Sequence sequence, Model model, Random random) {
        this.sequence = sequence;
        this.model = model;
        this.random = random;
        this.clerk = sequence.channel
                .api()
                .underPolicy("write", "'approvalAbove':{}")
                .key();
    }

    private Api.Answer send(String body, String key) {
        return sequence.channel.alone(to -> to.withKey(clerk).move("/transfers", body, key));
    }

    /** Asks for something, and decides what has been waiting, if that is much. */
    void step() {
        ask();
        while (pending.size() > random.nextInt(3)) {
            decide(pending.remove(random.nextInt(pending.size())));
        }
    }

    private void ask() {
        boolean sweep = random.nextInt(3) == 0;
        String from = sweep || random.nextBoolean() ? sequence.name() : "world:USD";
        String to = sequence.other(from);
        long amount = sequence.amount();
        String body = Api.leg(from, to, model.text(from, amount)).replace("}", sweep ? ",'sweep':true}" : "}");
        String key = KEYS + keys++;
        Api.Answer answer = send(body, key);
        boolean waits = sequence.expectQuietly(answer, "202", () -> {
            move(from, to, amount, sweep);
            Model.refuseIf(model.draft.isEmpty(), "insufficient_funds");
            pending.add(new Asked(
                    key,
                    body,
                    answer.text("id"),
                    from,
                    to,
                    model.draft.get(0).amount(),
                    sweep,
                    model.now + 7 * 86_400));
            model.draft.clear();
        });
        if (!waits) {
            answered.add(key);
        }
    }

    private void move(String from, String to, long amount, boolean sweep) {
        if (sweep) {
            model.sweep(from, to, amount);
        } else {
            model.move(from, to, amount);
        }
    }

    private void decide(Asked asked) {
        boolean approves = random.nextInt(4) > 0;
        boolean runs = approves && model.now < asked.expires();
        Api.Answer verdict = sequence.create(
                "/approvals/" + asked.id() + (approves ? "/approval" : "/rejection"),
                approves ? "" : "{'reason':'No'}");
        assertThat(verdict.outcome()).as(verdict.body()).isEqualTo(approves && !runs ? "422 approval_rejected" : "200");
        sequence.expectPosted(send(asked.body(), asked.key()), () -> {
            Model.refuseIf(!runs, "approval_rejected");
            move(asked.from(), asked.to(), asked.amount(), asked.sweep());
            return model.commit(model.now, false);
        });
        answered.add(asked.key());
    }

    void decideAll() {
        pending.forEach(this::decide);
    }
}
