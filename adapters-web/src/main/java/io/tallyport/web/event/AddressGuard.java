package io.tallyport.web.event;

import io.tallyport.domain.input.Rejection;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.core5.net.URIAuthority;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/**
 * Keeps webhooks away from the service's own network. It is the HTTP client's resolver, so the addresses that it checks
 * are the ones connected to, and a name cannot be pointed elsewhere in between.
 */
final class AddressGuard implements DnsResolver {
    private static final List<IpAddressMatcher> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "224.0.0.0/3",
                    "2001::/32",
                    "2002::/16")
            .map(IpAddressMatcher::new)
            .toList();
    /** All else in IPv6 is local, multicast, or a way to write an IPv4 address. */
    private static final IpAddressMatcher GLOBAL_V6 = new IpAddressMatcher("2000::/3");

    private static final Pattern HOST = Pattern.compile("[A-Za-z0-9_.:%\\[\\]-]+");

    private final Set<String> allowedHosts;
    private final DnsResolver dns;

    /** The host resolves, but to an address that is not allowed. */
    static final class Forbidden extends UnknownHostException {
        private static final long serialVersionUID = 1L;

        Forbidden(String host) {
            super(host
                    + " is a loopback, private or link-local address. TALLYPORT_WEBHOOKS_ALLOWED_HOSTS can allow it");
        }
    }

    AddressGuard(Collection<String> allowedHosts, DnsResolver dns) {
        this.allowedHosts = allowedHosts.stream().map(AddressGuard::plain).collect(Collectors.toSet());
        this.dns = dns;
    }

    /** A name that does not resolve yet is accepted: it is checked again at each delivery. */
    void check(String url) {
        try {
            URI uri = new URI(url);
            // URI knows no host with an underscore. The HTTP client reads the authority this way.
            URIAuthority server = URIAuthority.create(uri.getRawAuthority());
            if (!List.of("http", "https").contains(String.valueOf(uri.getScheme()))
                    || server == null
                    || server.getUserInfo() != null
                    || !HOST.matcher(server.getHostName()).matches()) {
                throw new URISyntaxException(url, "not a plain web address");
            }
            resolve(server.getHostName());
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw Rejection.invalid("url", "must be an http or https URL with a host and no user name");
        } catch (UnknownHostException e) {
            if (e instanceof Forbidden) {
                throw Rejection.invalid("url", "is not allowed: " + e.getMessage());
            }
        }
    }

    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
        InetAddress[] addresses = dns.resolve(host);
        if (!allowedHosts.contains(plain(host)) && !Arrays.stream(addresses).allMatch(AddressGuard::isPublic)) {
            throw new Forbidden(host);
        }
        return addresses;
    }

    @Override
    public String resolveCanonicalHostname(String host) {
        return host;
    }

    private static boolean isPublic(InetAddress address) {
        String text = address.getHostAddress().replaceFirst("%.*", "");
        return (address instanceof Inet4Address || GLOBAL_V6.matches(text))
                && NOT_PUBLIC.stream().noneMatch(range -> range.matches(text));
    }

    private static String plain(String host) {
        return host.strip().replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
    }
}
