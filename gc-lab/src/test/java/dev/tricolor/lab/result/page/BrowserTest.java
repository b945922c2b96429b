package dev.tricolor.lab.result.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tricolor.lab.result.Json;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Drives pages in headless Chromium, and fails a test whose page logs an error or asks for anything
 * from elsewhere. All tests share one browser, since starting it takes seconds.
 */
public abstract class BrowserTest {
  // Held, since the JDK forgets the level of a logger that nobody refers to.
  private static final Logger DEVTOOLS_LOG = Logger.getLogger("org.openqa.selenium");

  protected static ChromeDriver browser;

  private String home = "about:blank";

  @BeforeEach
  void startBrowser() {
    if (browser != null) {
      return;
    }
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      String note = getClass().getSimpleName() + " is skipped: it needs chromium and chromedriver";
      System.err.println("note: " + note);
      abort(note);
    }
    // Selenium warns if it has no DevTools bindings for this Chromium, which no test uses.
    DEVTOOLS_LOG.setLevel(Level.SEVERE);
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(),
            options(chromium.get()));
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    Runtime.getRuntime().addShutdownHook(new Thread(browser::quit));
  }

  @AfterEach
  void thePageKeptToItself() {
    if (browser == null) {
      return;
    }
    var console = browser.manage().logs().get(LogType.BROWSER).getAll();
    var requests =
        browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
            .map(entry -> Json.MAPPER.readTree(entry.getMessage()))
            .map(event -> event.at("/message/params/request/url").asString(""))
            .filter(url -> url.matches("(?i)(https?|wss?|file):.*"));
    assertThat(console).extracting(LogEntry::getMessage).isEmpty();
    assertThat(requests).allMatch(url -> url.startsWith(home));
  }

  protected void open(Path file) {
    open(file.toUri().toASCIIString());
  }

  protected void open(String url) {
    home = url;
    browser.get(url);
  }

  /** Waits for the element to appear. */
  protected static WebElement find(String cssSelector) {
    return browser.findElement(By.cssSelector(cssSelector));
  }

  /** How many elements match now, without waiting. */
  protected static long count(String cssSelector) {
    return (Long)
        browser.executeScript("return document.querySelectorAll(arguments[0]).length", cssSelector);
  }

  private static ChromeOptions options(File chromium) {
    var options =
        new ChromeOptions()
            .setBinary(chromium)
            .addArguments(
                "--headless",
                "--window-size=1200,900",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium's sandbox refuses to start as root.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING", LogType.PERFORMANCE, "ALL"));
    return options;
  }

  private static Optional<File> onPath(String... programs) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(programs).map(program -> Path.of(folder, program)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
