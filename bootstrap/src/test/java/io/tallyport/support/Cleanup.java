package io.tallyport.support;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Closes what the tests started, last first, when the JVM ends. */
public final class Cleanup {
    private static final Deque<AutoCloseable> OPEN = new ConcurrentLinkedDeque<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            for (AutoCloseable resource : OPEN) {
                try {
                    resource.close();
                } catch (Exception e) {
                    System.err.println("Could not clean up: " + e);
                }
            }
        }));
    }

    private Cleanup() {}

    public static <T extends AutoCloseable> T atExit(T resource) {
        OPEN.addFirst(resource);
        return resource;
    }
}
