package io.tallyport.console;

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

/** Signs in to the console in real Chromium. {@code -Dtallyport.test.screenshots=true} fills {@code target/screenshots}. */
@Tag("browser")
abstract class InBrowser extends OnBothAdapters {
    private static final Map<Adapter, LedgerId> DEMOS = new EnumMap<>(Adapter.class);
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
                        .setViewportSize(1280, 860))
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

    protected void signInAs(String key) {
        page.locator("button:text-is('Sign out')").dispatchEvent("click");
        page.getByLabel("API key").fill(key);
        page.waitForNavigation(() -> page.keyboard().press("Enter"));
    }

    protected void go(String path) {
        assertThat(page.navigate("/ledgers/" + ledger + path).status()).as(path).isEqualTo(200);
    }

    protected void press(String button) {
        page.locator("main :is(button, summary, a):text-is('" + button + "')")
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
        if (adapter == Adapter.MYBATIS && Boolean.getBoolean("tallyport.test.screenshots")) {
            page.screenshot(new com.microsoft.playwright.Page.ScreenshotOptions()
                    .setPath(Path.of("target/screenshots", name + ".png"))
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

    /** Shoots the page as it stands at both widths, and checks that it does not spill sideways. */
    protected void fits(String name) {
        if (adapter == Adapter.MYBATIS) {
            for (int width : new int[] {375, 1280}) {
                page.setViewportSize(width, 860);
                page.waitForFunction("width => document.documentElement.scrollWidth === width", width);
                shoot(width + "-" + name);
            }
        }
    }
}
