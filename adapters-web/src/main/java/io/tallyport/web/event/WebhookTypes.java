package io.tallyport.web.event;

import io.tallyport.application.event.EventTypes;
import io.tallyport.application.event.Webhook;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.input.Text;
import io.tallyport.domain.ledger.LedgerId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/** Keeps people from subscribing to a type that no event will ever have. */
@Component
public class WebhookTypes {
    private final EventTypes types;
    private final List<String> declared;

    WebhookTypes(EventTypes types, @Value("${tallyport.webhooks.extra-types:}") List<String> declared) {
        this.types = types;
        this.declared = declared;
    }

    public List<String> checked(LedgerId ledger, List<String> wanted) {
        wanted.forEach(type -> Text.check("types", type, Text.MAX_NAME));
        List<String> unknown = types.unknown(ledger, wanted, declared);
        if (!unknown.isEmpty()) {
            throw Rejection.invalid(
                    "types",
                    "has " + unknown.get(0) + ", which no event has. The types are: "
                            + Stream.concat(EventTypes.BUILT_IN.stream(), declared.stream())
                                    .collect(Collectors.joining(", "))
                            + "; or such as hold.*");
        }
        return wanted;
    }

    public List<String> unknown(Webhook webhook) {
        return types.unknown(webhook.ledger(), webhook.types(), declared);
    }
}
