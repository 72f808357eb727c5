package io.tallyport.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** A client that is signed in to the console with the admin key. */
public final class ConsoleVisitor {
    private static final Pattern LINK = Pattern.compile("(href|src|action|data-lookup)=\"(/[^\"]*)\"");
    private final Api server;
    private final String root;
    private final String cookie;

    /** {@code root} is the context path. */
    public ConsoleVisitor(Api server, String root) {
        this.server = server.withKey(null);
        this.root = root;
        Api.Answer form = this.server.get(root + "/login").is(200);
        String token = form.body().replaceFirst("(?s).*name=\"_csrf\" value=\"([^\"]+)\".*", "$1");
        this.cookie = cookie(this.server
                .post(
                        root + "/login",
                        "_csrf=" + token + "&key=" + Api.ADMIN_KEY,
                        "Content-Type",
                        "application/x-www-form-urlencoded",
                        "Cookie",
                        cookie(form))
                .is(302));
    }

    private static String cookie(Api.Answer answer) {
        return answer.header("Set-Cookie").split(";")[0];
    }

    public Api.Answer get(String path) {
        return server.get(path, "Cookie", cookie);
    }

    /** Opens one page or file of each kind that links lead to, and returns every address that they name. */
    public Set<String> crawl() {
        Set<String> named = new TreeSet<>();
        Set<String> kinds = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(root + "/login", root + "/ledgers"));
        while (!open.isEmpty()) {
            Api.Answer page = get(open.remove());
            assertThat(page.status()).as(page.body()).isIn(200, 302);
            LINK.matcher(page.header("Content-Type").contains("html") ? page.body() : "")
                    .results()
                    .forEach(link -> {
                        String address = link.group(2).replace("&amp;", "&");
                        named.add(address);
                        if (!link.group(1).equals("action")
                                && kinds.add(address.replaceAll("=[^&]*", "").replaceAll("/[^/?]*[:_][^/?]*", "/*"))) {
                            open.add(address);
                        }
                    });
        }
        return named;
    }
}
