package io.tallyport.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.tallyport.bootstrap.demo.DemoLedger;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.support.Adapter;
import io.tallyport.support.Api;
import io.tallyport.support.OnBothAdapters;
import io.tallyport.support.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.springframework.core.io.ClassPathResource;

/** Signs in to the console in real Chromium: at a desktop's width on MyBatis, and at a phone's on JPA. {@code -Dtallyport.test.screenshots=true} fills {@code target/screenshots}. */
@Tag("browser")
abstract class InBrowser extends OnBothAdapters {
    private static final Map<Adapter, LedgerId> DEMOS = new EnumMap<>(Adapter.class);
    private static final String AXE = axe();
    private static Playwright playwright;
    private static Browser browser;

    private final List<String> complaints = new ArrayList<>();
    protected com.microsoft.playwright.Page page;

    @BeforeAll
    static void launch() {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        String chromium = System.getProperty("tallyport.test.chromium");
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(Path.of(
                                chromium == null ? Programs.require("chromium-headless-shell", "chromium") : chromium))
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-quic",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync")));
    }

    @AfterAll
    static void quit() {
        if (playwright != null) {
            playwright.close();
        }
    }

    @BeforeEach
    void signInWithTheKeyboard() {
        page = browser.newContext(new Browser.NewContextOptions()
                        .setBaseURL(node.api().base())
                        .setViewportSize(width(), 860))
                .newPage();
        page.setDefaultTimeout(20_000);
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> complaints.addAll(
                message.text().contains("Content Security Policy") ? List.of(message.text()) : List.of()));
        page.onRequest(request ->
                complaints.addAll(request.url().startsWith(node.api().base()) ? List.of() : List.of(request.url())));
        page.onDialog(dialog -> {
            complaints.addAll(dialog.type().equals("confirm") ? List.of() : List.of(dialog.message()));
            dialog.accept();
        });
        page.navigate("/");
        shoot("login");
        page.getByLabel("API key").fill(Api.ADMIN_KEY);
        page.keyboard().press("Enter");
        sees("Choose a ledger");
    }

    @AfterEach
    void nothingRanOrLoadedThatShouldNot() {
        page.context().close();
        assertThat(complaints).isEmpty();
    }

    protected int width() {
        return adapter == Adapter.JPA ? 375 : 1280;
    }

    protected void signInAs(String key) {
        page.locator("button:text-is('Sign out')").dispatchEvent("click");
        page.getByLabel("API key").fill(key);
        page.waitForNavigation(() -> page.keyboard().press("Enter"));
    }

    protected void go(String path) {
        assertThat(page.navigate("/ledgers/" + ledger + path).status()).as(path).isEqualTo(200);
    }

    protected void press(String button) {
        page.locator("main :is(button, summary, a):text-is(\"" + button + "\"):visible")
                .first()
                .click();
    }

    protected void fill(String field, String value) {
        page.locator("main input[name='" + field + "']:visible").fill(value);
    }

    protected void sees(String text) {
        PlaywrightAssertions.assertThat(page.locator("main"))
                .containsText(text, new LocatorAssertions.ContainsTextOptions().setTimeout(20_000));
    }

    protected void shoot(String name) {
        if (Boolean.getBoolean("tallyport.test.screenshots")) {
            page.screenshot(new com.microsoft.playwright.Page.ScreenshotOptions()
                    .setPath(Path.of("target/screenshots", width() + "-" + name + ".png"))
                    .setFullPage(true));
        }
    }

    /** Opens the demo ledger, which is filled once for each adapter: each job changes other things in it. */
    protected void enterTheDemo() {
        ledger = DEMOS.computeIfAbsent(adapter, key -> {
            LedgerId demo = new LedgerId(ledger + "-demo");
            node.bean(DemoLedger.class).fill(demo);
            return demo;
        });
        api = node.api().under("/v1/ledgers/" + ledger);
        go("");
    }

    protected void section(String name) {
        page.waitForLoadState();
        if (page.locator(".menu:not([open])").count() > 0) {
            page.locator(".menu > summary").click();
        }
        page.locator("nav a:text-is('" + name + "')").click();
    }

    protected void search(String text) {
        page.getByLabel("Find a payment").fill(text);
        page.waitForNavigation(() -> page.keyboard().press("Enter"));
    }

    protected void doesNotSee(String text) {
        PlaywrightAssertions.assertThat(page.locator("main")).not().containsText(text);
    }

    protected String download(String button) throws IOException {
        return Files.readString(page.waitForDownload(() -> press(button)).path());
    }

    /** Shoots the page as it stands, and checks that it does not spill sideways and that axe has no finding. */
    protected void fits(String name) {
        page.waitForLoadState();
        shoot(name);
        assertThat(page.evaluate("document.documentElement.scrollWidth"))
                .as("the width of " + name)
                .isEqualTo(width());
        assertThat((List<?>) page.evaluate("async () => { " + AXE + """
                ; return (await axe.run({resultTypes: ['violations']})).violations.map(found => found.id + ': ' + found.nodes[0].html); }"""))
                .as("what axe finds in " + name)
                .isEmpty();
    }

    private static String axe() {
        try {
            return new ClassPathResource("axe.min.js").getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
