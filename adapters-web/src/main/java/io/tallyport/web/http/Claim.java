package io.tallyport.web.http;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.memory.Footprint;
import io.tallyport.application.memory.Shares;
import io.tallyport.domain.Internal;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** What one request holds of the node's memory and connections, until its answer has been written. */
public final class Claim implements AutoCloseable {
    @Internal
    public static final String ATTRIBUTE = Claim.class.getName();

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Bodies up to this size are not counted: the number of request threads bounds them. */
    private static final long SMALL_BODY = 1024;

    private static final int PARSED_PER_BYTE = 10;

    /** A split names a leg in some twenty bytes. A batch is answered a part at a time, so no more than an event is held. */
    private static final int ANSWERED_PER_BYTE = 40;

    private final String ledger;
    private final Shares connections;
    private final Shares memory;
    private final List<Shares.Lease> leases = new ArrayList<>(0);

    @Internal
    public Claim(String ledger, Shares connections, Shares memory) {
        this.memory = memory;
        this.ledger = ledger;
        this.connections = connections;
    }

    public static Claim of(HttpServletRequest request) {
        return (Claim) requireNonNull(request.getAttribute(ATTRIBUTE));
    }

    /** That of the request which Spring MVC is handling on this thread. */
    public static Claim current() {
        return of(((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest());
    }

    /** Empty for a route outside any ledger. */
    public String ledger() {
        return ledger;
    }

    /** Waits for the memory that a body in JSON and an answer of {@code bytes} take. */
    public void write(long bodyBytes, long bytes) {
        long body = bodyBytes <= SMALL_BODY
                ? 0
                : PARSED_PER_BYTE * bodyBytes + Math.min(ANSWERED_PER_BYTE * bodyBytes, Footprint.LARGEST_EVENT);
        if (body + bytes > 0) {
            leases.add(memory.take(ledger, body + bytes, PATIENCE));
        }
    }

    /** Waits for {@code bytes} of memory, and for the right to a connection. */
    public void read(long bytes) {
        write(0, bytes);
        leases.add(connections.take(ledger, 1, PATIENCE));
    }

    @Override
    public void close() {
        leases.forEach(Shares.Lease::close);
    }
}
