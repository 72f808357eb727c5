package io.tallyport.domain.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MetadataProperties {
    @Provide
    Arbitrary<Map<String, String>> maps() {
        Arbitrary<String> text = Arbitraries.of(
                        "a", "\"", "\\", "/", "\n", "\u0001", "é", "😀", ":", ",", "{", "}", " ", "u")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
        return Arbitraries.maps(text.filter(key -> !key.isEmpty()), text).ofMaxSize(8);
    }

    @Property(seed = "5", tries = 300)
    void metadataIsTheMapThatItWasMadeFromHoweverItIsHeld(@ForAll("maps") Map<String, String> map) {
        for (Metadata metadata : List.of(new Metadata(map), Metadata.stored(Json.canonical(map)))) {
            assertThat(metadata).isEqualTo(new Metadata(map)).hasSameHashCodeAs(new Metadata(map));
            assertThat(List.copyOf(metadata.values().entrySet())).isEqualTo(List.copyOf(new TreeMap<>(map).entrySet()));
            assertThat(Json.canonical(metadata.values())).isEqualTo(Json.canonical(map));
        }
    }

    @Example
    void storedTextIsMadeCanonicalAndAnyOtherShapeIsRejected() {
        assertThat(Metadata.stored("{\"b\": \"1\", \"aa\": \"\"}").jsonOrNull()).isEqualTo("{\"aa\":\"\",\"b\":\"1\"}");
        for (String odd : List.of("[\"a\", \"b\"]", "{\"a\": 1}", "{\"a\": {\"b\": \"c\"}}", "\"a\"", "7", "null")) {
            assertThatThrownBy(() -> Metadata.stored(odd).jsonOrNull()).as(odd).isInstanceOf(Rejection.class);
        }
    }
}
