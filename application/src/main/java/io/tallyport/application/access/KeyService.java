package io.tallyport.application.access;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.ledger.LedgerStore;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.time.SandboxClock;
import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Sha256;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.template.Template;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Issues, checks and revokes keys. Sessions are in the database, so they work on any node and end with their key. */
@ApplicationService
public class KeyService {
    public static final Duration SESSION_LENGTH = Duration.ofHours(12);

    private final KeyStore keys;
    private final LedgerStore ledgers;
    private final AdminKey admin;
    private final Clock clock;

    /** A new key with its secret, which is shown this once. */
    public record Issued(ApiKey key, String secret) {
        @Override
        public String toString() {
            return key.id();
        }
    }

    public KeyService(KeyStore keys, LedgerStore ledgers, AdminKey admin, Clock clock) {
        this.keys = keys;
        this.ledgers = ledgers;
        this.admin = admin;
        this.clock = clock;
    }

    @Boundary
    public Issued create(String name, Role role, @Nullable LedgerId ledger) {
        return issue(new NewKey(name, role, ledger, null, null, null));
    }

    /** A key that may read, post these templates, and write nothing else. They need not exist yet. */
    @Boundary
    public Issued create(String name, Role role, @Nullable LedgerId ledger, List<Template.Id> templates) {
        return issue(new NewKey(name, role, ledger, templates, null, null));
    }

    /** {@link PolicyService#createKey} checks who asks, and the policy. */
    @Internal
    @Boundary
    public Issued create(NewKey wanted) {
        return issue(wanted);
    }

    private Issued issue(NewKey wanted) {
        if (wanted.ledger() != null && ledgers.find(wanted.ledger()).isEmpty()) {
            throw Rejection.invalid("ledger", "must name a ledger that exists");
        }
        Issued issued = new Issued(wanted.issuedAt(Times.micros(clock.instant())), Secrets.token());
        keys.insert(issued.key(), Sha256.hex(issued.secret()));
        return issued;
    }

    @Boundary(readOnly = true)
    public Page<ApiKey> list(PageRequest page) {
        String start = page.after();
        return new Rows<ApiKey>(
                        (last, count) -> keys.list(last.map(ApiKey::id).orElse(start), count),
                        Footprint.LARGEST_ROW,
                        key -> Footprint.RECORD + Footprint.of(key.name()) + Footprint.ofJson(key.templates()))
                .page(page, ApiKey::id);
    }

    @Boundary
    public void revoke(String id) {
        boolean person = id.startsWith(PeopleService.PREFIX);
        if (!(person || Secrets.isId(id)) || !keys.revoke(person ? PeopleService.stored(id) : id, clock.instant())) {
            throw Rejection.notFound("key", id);
        }
    }

    /** Needs no database, so metrics can be read while it is down. */
    public Optional<ApiKey> authenticateAdmin(String secret) {
        return admin.hash().equals(Sha256.hex(secret)) ? Optional.of(AdminKey.KEY) : Optional.empty();
    }

    @Boundary(readOnly = true, timeoutSeconds = 2)
    public Optional<ApiKey> authenticate(String secret) {
        return byHash(Sha256.hex(secret));
    }

    /** A session token, if the key is valid. */
    @Boundary
    public Optional<String> signIn(String secret) {
        String keyHash = Sha256.hex(secret);
        if (byHash(keyHash).isEmpty()) {
            return Optional.empty();
        }
        String token = Secrets.token();
        keys.deleteSessions("", realTime());
        keys.insertSession(Sha256.hex(token), keyHash, realTime().plus(SESSION_LENGTH));
        return Optional.of(token);
    }

    @Boundary(readOnly = true)
    public Optional<ApiKey> authenticateSession(String token) {
        return keys.findSession(Sha256.hex(token), realTime()).flatMap(this::byHash);
    }

    @Boundary
    public void signOut(String token) {
        keys.deleteSessions(Sha256.hex(token), realTime());
    }

    private Optional<ApiKey> byHash(String hash) {
        return admin.hash().equals(hash)
                ? Optional.of(AdminKey.KEY)
                : keys.findByHash(hash).filter(key -> !key.isExpiredAt(clock.instant()));
    }

    /** A month in a sandbox signs nobody out. */
    private Instant realTime() {
        return SandboxClock.real(clock).instant();
    }
}
