package io.tallyport.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.support.Api;
import io.tallyport.support.Node;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** One request at a time, to one node, with no faults. */
record CalmChannel(Node node, LedgerId ledger, Api api) implements Channel {
    /** Every request is first a dry run, whose answer must be the real one. The real one shows that it left no trace. */
    @Override
    public void send(Keyed request) {
        JsonNode dry = api.move(request.path() + "?dryRun=true", request.body(), request.key())
                .is(200)
                .json();
        Api.Answer real = api.move(request.path(), request.body(), request.key());
        assertThat(real.replayed()).isFalse();
        assertThat(dry.valueStream())
                .as("%s %s", request.path(), request.body())
                .containsExactly(Api.JSON.valueToTree(real.status()), real.json());
        request.check().accept(real);
    }

    @Override
    public void settle() {}

    @Override
    public Api.Answer alone(Function<Api, Api.Answer> request) {
        return request.apply(api);
    }

    @Override
    public boolean mayHaveRepeated() {
        return false;
    }

    @Override
    public void runDue() {
        Channel.runDue(node, ledger);
    }

    @Override
    public boolean hasFaults() {
        return false;
    }
}
