package io.tallyport.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What the harness can do, and how often it does it in a long run. Those that restart a JVM take longest. */
enum Fault {
    KILL_SERVICE(1),
    KILL_POSTGRES(3),
    KILL_BOTH(1),
    CUT_COMMIT(5),
    FREEZE(2),
    FULL_QUEUE(2),
    EXHAUSTED_POOL(2),
    SLOW_CLIENT(2),
    SIGTERM(1),
    FAILOVER(1),

    /** The user's own, on a database that the harness does not run. */
    COMMAND(0);

    private final int weight;

    Fault(int weight) {
        this.weight = weight;
    }

    /** Every kind once, and then more by weight, in an order that the seed decides. */
    static List<Fault> plan(Random random, int count) {
        List<Fault> weighted = Arrays.stream(values())
                .flatMap(fault -> Collections.nCopies(fault.weight, fault).stream())
                .toList();
        List<Fault> plan = new ArrayList<>(weighted.stream().distinct().toList());
        while (plan.size() < count) {
            plan.add(weighted.get(random.nextInt(weighted.size())));
        }
        Collections.shuffle(plan, random);
        return plan.subList(0, count);
    }
}
