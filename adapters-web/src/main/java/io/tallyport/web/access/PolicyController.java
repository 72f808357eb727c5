package io.tallyport.web.access;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import io.tallyport.application.access.PolicyService;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Rejection;
import io.tallyport.web.http.Answers;
import io.tallyport.web.http.Listing;
import io.tallyport.web.http.Loads;
import io.tallyport.web.http.Scoped;
import io.tallyport.web.security.BearerKeys;
import io.tallyport.web.security.ProviderSignIn;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/policies")
@Tag(name = "Administration")
@Scoped({})
class PolicyController {
    @Schema(
            example =
                    "{\"id\": \"support\", \"scopes\": [\"accounts:read\", \"transfers:read\", \"reversals:write\"], \"approvalAbove\": {\"USD\": \"500\"}}")
    record PolicyBody(
            String id,
            @Nullable List<String> scopes,
            @Nullable List<String> payers,
            @Nullable Map<String, BigDecimal> approvalAbove,
            @Nullable Long requestsPerSecond) {
        static PolicyBody of(Policy policy) {
            return new PolicyBody(
                    policy.id(), policy.scopes(), policy.payers(), policy.approvalAbove(), policy.requestsPerSecond());
        }
    }

    record PolicyChange(
            @Nullable String id,
            @Nullable List<String> scopes,
            @Nullable List<String> payers,
            @Nullable Map<String, BigDecimal> approvalAbove,
            @Nullable Long requestsPerSecond) {}

    private final PolicyService policies;
    private final BearerKeys bearers;
    private final ProviderSignIn people;

    PolicyController(PolicyService policies, BearerKeys bearers, ProviderSignIn people) {
        this.policies = policies;
        this.bearers = bearers;
        this.people = people;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Create a policy, which narrows the role of a key or a person")
    ResponseEntity<PolicyBody> createPolicy(@RequestBody PolicyBody request) {
        return Answers.created(
                policies.create(new Policy(
                        request.id(),
                        request.scopes(),
                        request.payers(),
                        request.approvalAbove(),
                        request.requestsPerSecond())),
                PolicyBody::of);
    }

    @GetMapping
    @Operation(summary = "List policies, in order of id")
    Listing<PolicyBody> listPolicies(PageRequest page) {
        return Listing.of(policies.list(page), PolicyBody::of);
    }

    @GetMapping("/{id}")
    @Operation(summary = "Read a policy")
    @Loads(Loads.ONE_ROW)
    PolicyBody getPolicy(@PathVariable String id) {
        return PolicyBody.of(policies.get(id));
    }

    @PutMapping("/{id}")
    @Operation(summary = "Replace a policy")
    PolicyBody replacePolicy(@PathVariable String id, @RequestBody PolicyChange request) {
        if (request.id() != null && !request.id().equals(id)) {
            throw Rejection.invalid("id", "must be that of the path, or be left out");
        }
        return PolicyBody.of(bearers.replace(new Policy(
                policies.get(id).id(),
                request.scopes(),
                request.payers(),
                request.approvalAbove(),
                request.requestsPerSecond())));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a policy that nobody has")
    void deletePolicy(@PathVariable String id) {
        people.deletePolicy(id);
    }
}
