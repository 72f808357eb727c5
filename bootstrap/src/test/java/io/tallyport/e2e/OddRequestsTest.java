package io.tallyport.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.RawHttp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What the server and its firewall see before any route does. */
@ExtendWith(OutputCaptureExtension.class)
class OddRequestsTest extends OnBothAdapters {
    @ParameterizedTest
    @ValueSource(strings = {"pay-€5", "straße-1", "é", "😀"})
    void anIdempotencyKeyInAnyScriptIsTheSameKeyAsInABatch(String key) {
        api.open("a", "100");
        String leg = Api.leg("a", "world:USD", "5");
        String id = RawHttp.send(api, "POST", "/transfers", leg, "Idempotency-Key: " + key)
                .id();

        Api.Answer batch = api.post(
                "/transfer-batches", "{'transfers':[" + leg.replace("{", "{'idempotencyKey':'" + key + "',") + "]}");

        assertThat(batch.text("results/0/transfer/id")).isEqualTo(id);
        assertThat(api.balance("a")).isEqualTo("95.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u200B", "\u0085", "\t!", "\u0001"})
    void aKeyWithAnInvisibleCharacterIsTurnedAwayAndNeverShown(String invisible, CapturedOutput log) {
        Api.Answer answer = RawHttp.send(api.withKey(Api.ADMIN_KEY + invisible), "GET", "/accounts", "");

        assertThat(answer.outcome())
                .isEqualTo(invisible.equals("\u0001") ? "400 invalid_request" : "401 unauthenticated");
        assertThat(log.getAll() + answer.body()).doesNotContain(Api.ADMIN_KEY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/accounts?metadata.%09x=1",
                "/accounts?name=a|b",
                "/accounts/a%2Fb",
                "/accounts/a%00",
                "/accounts/a;b",
                "//accounts",
                "/accounts/%zz",
                "/accounts?name=%zz",
                "/accounts/a%5Cb"
            })
    void aMalformedAddressIsAnsweredWithAProblem(String path) {
        RawHttp.send(api, "GET", path, "").is(400, "invalid_request");
    }

    @Test
    void anOversizedHeaderIsAnsweredWithAProblem() {
        RawHttp.send(api, "GET", "/accounts", "", "X-Long: " + "x".repeat(20_000))
                .is(400, "invalid_request");
    }
}
