package io.tallyport.application.access;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.time.SandboxClock;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Origin;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sessions for people whom a provider has vouched for, and the names behind the actors of events. */
@ApplicationService
public class PeopleService {
    /** How the id of a person starts, and that of no key. */
    public static final String PREFIX = "person:";

    private final PeopleStore people;
    private final KeyStore keys;
    private final Clock clock;

    public PeopleService(PeopleStore people, KeyStore keys, Clock clock) {
        this.people = people;
        this.keys = keys;
        this.clock = SandboxClock.real(clock);
    }

    /** What events record as the actor. */
    public static String id(String provider, String subject) {
        return stored(PREFIX + provider + ":" + subject);
    }

    /** An id that is too long, or not plain ASCII, is stored as its hash. */
    static String stored(String id) {
        return id.matches("[!-~]{1,128}") ? id : PREFIX + Sha256.hex(id);
    }

    /** Returns a session token. The role and the ledger also apply to the person's other sessions. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public String signIn(String id, String name, Role role, @Nullable LedgerId ledger) {
        return begin(id, name, role, ledger, null);
    }

    /** With the id of a policy, or null for none. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public String signIn(String id, String name, Role role, @Nullable LedgerId ledger, @Nullable String policy) {
        return begin(id, name, role, ledger, policy);
    }

    private String begin(String id, String name, Role role, @Nullable LedgerId ledger, @Nullable String policy) {
        Text.checkPresent("name", name, Text.MAX_NAME);
        Instant now = Times.micros(clock.instant());
        people.deleteSessionsIfRevoked(id);
        people.save(new ApiKey(id, name, role, ledger, now, List.of(), policy, null, null));
        String token = Secrets.token();
        keys.deleteSessions("", now);
        keys.insertSession(Sha256.hex(token), id, now.plus(KeyService.SESSION_LENGTH));
        return token;
    }

    /** Ends the sessions of a person who no longer has a role. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public void shutOut(String id) {
        keys.revoke(id, clock.instant());
    }

    /** A name for each actor. One that Java code chose is its own name. */
    @Boundary(readOnly = true)
    public Map<String, String> names(Collection<String> actors) {
        Map<String, String> names =
                new HashMap<>(Map.of(AdminKey.KEY.id(), AdminKey.KEY.name(), Origin.SYSTEM, "Tallyport"));
        names.putAll(people.names(actors.stream().distinct().toList()));
        actors.forEach(actor -> names.putIfAbsent(actor, actor));
        return names;
    }
}
