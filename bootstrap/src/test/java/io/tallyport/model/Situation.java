package io.tallyport.model;

import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The circumstances that a planted bug needs, brought about on purpose. The model and the feed still judge the answers. */
final class Situation {
    private final Map<Saboteur.Kind, Integer> faults = new ConcurrentHashMap<>();
    private final Saboteur saboteur = Saboteur.onCall(faults);

    private final Sequence sequence;

    Situation(Writers writers, Adapter adapter) {
        LedgerId ledger = new LedgerId("p" + UUID.randomUUID().toString().substring(0, 13));

        sequence = new Sequence(new StormyChannel(writers, ledger, saboteur, adapter.ordinal()), 1);
        sequence.openAccounts();
        // The world's account opens on its first use.
        pay("world:USD", "u5");
        sequence.channel.settle();
    }

    void aCommitIsCutAndTriedAgain() {
        pay("world:USD", "u0");
        saboteur.planForTheCommit(Saboteur.Kind.CUT_BEFORE_COMMIT);
        sequence.channel.settle();
        requireStaged(faults.containsKey(Saboteur.Kind.CUT_BEFORE_COMMIT));
    }

    void theOtherWriterPaysBetweenTwoGroups() {
        interrupt(1, Saboteur.Kind.OTHER_WRITER, () -> pay("world:USD", "u0"));
    }

    void aHostPaysAtCommit() {
        interrupt(
                0,
                Saboteur.Kind.AT_COMMIT,
                () -> sequence.post("/accounts/u0/deposits", "{'amount':'1.00'}", () -> moved("world:USD", "u0")));
    }

    /** The other writer's event is a refusal, which lies in another table than a transfer, so no unique index notices. */
    void theOtherWriterComesBetweenTheReadsAndTheWrites() {
        interrupt(1, Saboteur.Kind.OTHER_WRITER, () -> pay("u1", "u2"));
    }

    /** One payment, and after so many of its statements another request. */
    private void interrupt(int statements, Saboteur.Kind kind, Runnable other) {
        pay("world:USD", "u0");
        IntStream.range(0, StormyChannel.KEPT_BACK).forEach(i -> other.run());
        saboteur.plan(statements, kind);
        sequence.channel.settle();
        requireStaged(faults.containsKey(kind));
    }

    /** By then there is money for it, so deciding it anew would post it. */
    void aRefusedRequestIsSentAgain() {
        pay("u0", "u1");
        sequence.channel.settle();
        pay("world:USD", "u0");
        sequence.channel.settle();

        sequence.repeat("k1");
    }

    private void pay(String from, String to) {
        sequence.post("/transfers", Api.leg(from, to, "1.00"), () -> moved(from, to));
    }

    private Model.Posted moved(String from, String to) {
        sequence.model.move(from, to, 1000);
        return sequence.model.commit(sequence.model.now, false);
    }

    /** Not an assertion, which would pass for the bug being caught. */
    private static void requireStaged(boolean happened) {
        if (!happened) {
            throw new IllegalStateException("The situation did not come about");
        }
    }
}
