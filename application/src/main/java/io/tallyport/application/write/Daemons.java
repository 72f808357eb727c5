package io.tallyport.application.write;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads that are named for their job and do not keep the JVM alive. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String job) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, "tallyport-" + job + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
