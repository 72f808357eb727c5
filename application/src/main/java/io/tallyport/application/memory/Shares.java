package io.tallyport.application.memory;

import io.tallyport.application.boundary.UnavailableException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Something scarce on a node, such as memory or connections, of which one ledger may hold only a share. */
public final class Shares {
    private final int share;
    private final int unit;
    private final String shortage;
    private final Semaphore free;
    private final Map<String, Holder> holders = new ConcurrentHashMap<>();

    /** Exists while its ledger has a lease. */
    private static final class Holder {
        final Semaphore free;
        int leases;

        Holder(int share) {
            free = new Semaphore(share);
        }
    }

    private Shares(long capacity, long share, int unit, String shortage) {
        this.share = Math.toIntExact(share / unit);
        this.unit = unit;
        this.shortage = shortage;
        this.free = new Semaphore(Math.toIntExact(capacity / unit));
    }

    /** Places for work of one kind, such as "reports". */
    public static Shares ofPlaces(int capacity, int share, String kind) {
        return new Shares(capacity, share, 1, "Too many " + kind + " are in progress.");
    }

    static Shares ofBytes(long capacity, long share) {
        return new Shares(capacity, share, 1024, "Too much large work is in progress.");
    }

    /** The most that one ledger may hold. */
    public long share() {
        return (long) share * unit;
    }

    /** A lease of nothing yet. */
    public Lease open(String ledger) {
        return new Lease(ledger, holders.compute(ledger, (name, known) -> {
            Holder holder = known == null ? new Holder(share) : known;
            holder.leases++;
            return holder;
        }));
    }

    /** Like {@link Lease#growTo}, for a new lease. */
    public Lease take(String ledger, long amount, Duration patience) {
        Lease lease = open(ledger);
        try {
            lease.growTo(amount, patience);
            return lease;
        } catch (UnavailableException none) {
            lease.close();
            throw none;
        }
    }

    /** What one piece of work holds. One thread uses it at a time. */
    public final class Lease implements AutoCloseable {
        private final String ledger;
        private final Holder holder;
        private int held;
        private boolean closed;

        private Lease(String ledger, Holder holder) {
            this.ledger = ledger;
            this.holder = holder;
        }

        /** Waits for room, or throws. Work that needs more than a share gets all of it, and so runs alone in its ledger. */
        public void growTo(long amount, Duration patience) {
            if (!grow(Math.min(share, units(amount)), patience)) {
                throw new UnavailableException(shortage);
            }
        }

        /** Never waits. */
        public boolean tryGrowTo(long amount) {
            return grow(units(amount), Duration.ZERO);
        }

        public void shrinkTo(long amount) {
            int spare = held - units(amount);
            if (spare > 0) {
                held -= spare;
                free.release(spare);
                holder.free.release(spare);
            }
        }

        /** The ledger's share comes first, so a ledger that is over it waits without holding up any other. */
        private boolean grow(int units, Duration patience) {
            int more = units - held;
            if (more <= 0) {
                return true;
            }
            long deadline = System.nanoTime() + patience.toNanos();
            if (!acquire(holder.free, more, deadline)) {
                return false;
            }
            if (!acquire(free, more, deadline)) {
                holder.free.release(more);
                return false;
            }
            held = units;
            return true;
        }

        private int units(long amount) {
            return (int) Math.min(Integer.MAX_VALUE, (amount + unit - 1) / unit);
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                shrinkTo(0);
                holders.computeIfPresent(ledger, (name, known) -> --known.leases == 0 ? null : known);
            }
        }
    }

    private static boolean acquire(Semaphore semaphore, int units, long deadline) {
        try {
            return semaphore.tryAcquire(units)
                    || semaphore.tryAcquire(units, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
