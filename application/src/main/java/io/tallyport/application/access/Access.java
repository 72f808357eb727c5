package io.tallyport.application.access;

import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.access.Resource;

/** A key or a person who has been authenticated, and the policy that they have now. */
@Internal
public record Access(ApiKey key, Policy policy) {
    /** Whether both the role and the policy let it write there. */
    public boolean mayWrite(Resource resource, String ledger) {
        return key.may(resource == Resource.WEBHOOKS ? Role.ADMIN : Role.WRITE, ledger)
                && policy.allows(resource.write());
    }

    public boolean mayRead(Resource resource, String ledger) {
        return key.may(resource == Resource.WEBHOOKS ? Role.ADMIN : Role.READ, ledger)
                && policy.allows(resource.shown().read());
    }
}
