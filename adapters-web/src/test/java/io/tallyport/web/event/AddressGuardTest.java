package io.tallyport.web.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The resolver here is a table, so nothing is looked up and nothing is connected to. */
class AddressGuardTest {
    private static AddressGuard guard(List<String> allowed, String... addresses) {
        return new AddressGuard(allowed, new SystemDefaultDnsResolver() {
            @Override
            public InetAddress[] resolve(String host) throws UnknownHostException {
                InetAddress[] resolved = new InetAddress[addresses.length];
                for (int i = 0; i < addresses.length; i++) {
                    resolved[i] = InetAddress.getByName(addresses[i]);
                }
                return resolved;
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.8.9.1",
                "0.0.0.0",
                "10.1.2.3",
                "172.31.0.1",
                "192.168.1.1",
                "169.254.10.10",
                "100.64.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::1",
                "::",
                "fe80::1",
                "fd00::1",
                "::ffff:10.0.0.1",
                "64:ff9b::a00:1",
                "2002:a00:1::1"
            })
    void aHostIsRefusedIfAnyOfItsAddressesIsNotPublic(String address) {
        AddressGuard guard = guard(List.of(), "203.0.113.7", address);
        assertThatThrownBy(() -> guard.check("https://hooks.example/in"))
                .hasMessageContaining("loopback, private or link-local");
        assertThatThrownBy(() -> guard.resolve("hooks.example")).isInstanceOf(AddressGuard.Forbidden.class);
    }

    @Test
    void publicAndAllowedHostsResolve() throws UnknownHostException {
        assertThat(guard(List.of(), "203.0.113.7", "2001:db8::7").resolve("hooks.example"))
                .hasSize(2);
        assertThat(guard(List.of("Billing.Example"), "10.0.0.5").resolve("billing.example"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file:///etc/hosts",
                "ftp://hooks.example/",
                "https://user:secret@hooks.example/",
                "hooks.example",
                "https://",
                "https://hooks.example:99999/",
                "https://a b/"
            })
    void onlyPlainWebAddressesAreAccepted(String url) {
        assertThatThrownBy(() -> guard(List.of(), "203.0.113.7").check(url)).hasMessageContaining("http or https URL");
    }

    @Test
    void aHostWithAnUnderscoreIsJudgedLikeAnyOther() {
        String url = "http://billing_api:8080/in";

        guard(List.of(), "203.0.113.7").check(url);
        guard(List.of("billing_api"), "10.0.0.5").check(url);
        assertThatThrownBy(() -> guard(List.of(), "10.0.0.5").check(url))
                .hasMessageContaining("billing_api is a loopback, private");
        assertThatThrownBy(() -> guard(List.of(), "203.0.113.7").check("http://me@billing_api/"))
                .hasMessageContaining("no user name");
        assertThat(new org.apache.hc.client5.http.classic.methods.HttpPost(url).getAuthority())
                .as("the client reads it the same way")
                .hasToString("billing_api:8080");
    }
}
