package io.tallyport.support;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The cookies of one browser. It follows no redirect. */
public final class Browser {
    public final Map<String, String> cookies = new HashMap<>();

    /** Gets a page, or posts the fields of a form. */
    public Api.Answer visit(Api service, String path, String... form) {
        Api server = service.withKey(null);
        String cookie = cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
        Api.Answer answer = form.length == 0
                ? server.get(path, "Cookie", cookie)
                : server.post(
                        path,
                        String.join("&", form),
                        "Cookie",
                        cookie,
                        "Content-Type",
                        "application/x-www-form-urlencoded");
        answer.headers().allValues("Set-Cookie").stream()
                .map(header -> header.split(";")[0].split("=", 2))
                .forEach(pair -> cookies.compute(pair[0], (name, old) -> pair[1].isEmpty() ? null : pair[1]));
        return answer;
    }

    public static Browser signedIn(Api service, String key) {
        Browser browser = new Browser();
        browser.visit(service, "/login", browser.token(service, "/login"), "key=" + key)
                .is(302);
        return browser;
    }

    /** The field that a form from this page must send. */
    public String token(Api service, String path) {
        return "_csrf="
                + visit(service, path).is(200).body().replaceFirst("(?s).*name=\"_csrf\" value=\"([^\"]+)\".*", "$1");
    }
}
