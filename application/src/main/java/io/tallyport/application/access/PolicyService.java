package io.tallyport.application.access;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Isolation;
import io.tallyport.application.boundary.TransactionSpec;
import io.tallyport.application.boundary.Transactions;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Times;
import io.tallyport.domain.ledger.Outcome;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Policies, and who has which. */
@Internal
@ApplicationService
public class PolicyService {
    private static final Duration USE_NOTED_EVERY = Duration.ofMinutes(1);

    private final PolicyStore policies;
    private final KeyStore keys;
    private final KeyService issuer;
    private final Transactions transactions;
    private final Clock clock;

    public PolicyService(
            PolicyStore policies, KeyStore keys, KeyService issuer, Transactions transactions, Clock clock) {
        this.policies = policies;
        this.keys = keys;
        this.issuer = issuer;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** The same policy again is no change. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public Outcome<Policy> create(Policy policy) {
        boolean created = policies.insert(policy);
        if (!created && !require(policy.id()).equals(policy)) {
            throw Rejection.alreadyExists("policy", policy.id());
        }
        return new Outcome.Done<>(policy, !created);
    }

    @Boundary(isolation = Isolation.READ_COMMITTED)
    public Policy replace(Policy policy) {
        if (!policies.update(policy)) {
            throw Rejection.notFound("policy", policy.id());
        }
        return policy;
    }

    /** {@code mapped} are the policies that people get when they sign in. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public void delete(String id, Set<String> mapped) {
        policies.lock(require(id).id());
        Optional<String> holder = mapped.contains(id)
                ? Optional.of("the people whom tallyport.sign-in.roles maps to it")
                : policies.anyHolder(id, clock.instant());
        if (holder.isPresent()) {
            throw new Rejection(
                    Rejection.Reason.IN_USE,
                    null,
                    "The policy " + id + " is in use, by " + holder.get() + ".",
                    Map.of());
        }
        policies.delete(id);
    }

    @Boundary(readOnly = true)
    public Policy get(String id) {
        return require(id);
    }

    @Boundary(readOnly = true)
    public boolean exists(String id) {
        return policies.find(id).isPresent();
    }

    private Policy require(String id) {
        return Optional.of(id)
                .filter(PolicyService::isAnId)
                .flatMap(policies::find)
                .orElseThrow(() -> Rejection.notFound("policy", id));
    }

    private static boolean isAnId(String id) {
        return id.matches("[!-~]{1,64}");
    }

    @Boundary(readOnly = true)
    public Page<Policy> list(PageRequest page) {
        String start = page.after();
        return new Rows<Policy>(
                        (last, count) -> policies.list(last.map(Policy::id).orElse(start), count),
                        2 * Footprint.LARGEST_ROW,
                        policy -> Footprint.RECORD + Footprint.ofJson(policy.data()))
                .page(page, Policy::id);
    }

    /** No key makes one that outlasts it. */
    @Boundary(isolation = Isolation.READ_COMMITTED)
    public KeyService.Issued createKey(ApiKey maker, NewKey wanted) {
        Instant end = maker.expiresAt();
        if (end != null && (wanted.expiresAt() == null || wanted.expiresAt().isAfter(end))) {
            throw Rejection.forbidden("This key expires at " + end + ", and cannot make one that outlasts it.");
        }
        if (wanted.policy() != null
                && !(isAnId(wanted.policy()) && policies.lock(wanted.policy()).isPresent())) {
            throw Rejection.invalid("policy", "must name a policy that exists");
        }
        return issuer.create(wanted);
    }

    /** For a key that has just been authenticated. It notes the use, and needs no database for the admin key. */
    public Access accessOf(ApiKey key) {
        Instant now = Times.micros(clock.instant());
        if (!key.equals(AdminKey.KEY)
                && (key.lastUsedAt() == null
                        || key.lastUsedAt().plus(USE_NOTED_EVERY).isBefore(now))) {
            transactions.run(
                    TransactionSpec.REQUIRED.withIsolation(Isolation.READ_COMMITTED),
                    scope -> keys.touch(key.id(), now));
        }
        String id = key.policy();
        return new Access(
                key,
                id == null
                        ? Policy.NONE
                        : transactions.read(scope -> policies.find(id)).orElseGet(() -> Policy.allowingNothing(id)));
    }
}
