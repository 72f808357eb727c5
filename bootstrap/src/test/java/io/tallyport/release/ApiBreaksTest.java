package io.tallyport.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ApiBreaksTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1v1~1keys                                      | get      |           | get /v1/keys is gone
            /components/schemas/Ledger/properties                  | hash     |           | get /v1/ledgers/{ledger} 200 hash is gone
            /components/schemas/Ledger/properties/sequence         | type     | "string"  | get /v1/ledgers/{ledger} 200 sequence has another type
            /components/schemas/KeyRequest                         | required | ["ledger"] | post /v1/keys body requires other fields
            /components/schemas/Problem/properties/code            | enum     | []        | get /v1/keys 400 code has lost a value
            /paths/~1v1~1keys/get/parameters/0                     | required | true      | get /v1/keys limit is now required
            """)
    void aPlantedBreakIsFound(String place, String member, @Nullable String value, String finding) {
        JsonNode document = Api.JSON.readTree(Path.of("../docs/openapi.json"));
        JsonNode changed = document.deepCopy();
        assertThat(ApiBreaks.between(document, changed)).isEmpty();

        ObjectNode node = (ObjectNode) changed.at(place);
        node.remove(member);
        if (value != null) {
            node.set(member, Api.JSON.readTree(value));
        }

        assertThat(ApiBreaks.between(document, changed)).contains(finding);
    }
}
