package io.packlab.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/**
 * Opens both pages in headless Chromium. With -Dpacklab.browser=required, its absence is a failure.
 */
@org.junit.jupiter.api.Timeout(120)
@Tag("slow")
class BrowserIT {
  private static final String HOSTILE = "</script><b>";

  /**
   * It warns of a protocol that these tests do not use. A logger keeps its level only while held.
   */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  @TempDir Path folder;
  private ChromeDriver browser;

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, 0))
        .flatMap(dir -> Stream.of(names).map(name -> new File(dir, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeEach
  void startChromium() {
    SELENIUM.setLevel(Level.SEVERE);
    Optional<File> chromium = onPath("chromium", "chromium-browser");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        "required".equals(System.getProperty("packlab.browser"))
            || (chromium.isPresent() && driver.isPresent()),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1100,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            folder.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
  }

  @AfterEach
  void sawNoErrorAndNoRequest() {
    if (browser == null) {
      return;
    }
    try {
      assertEquals(List.of(), browser.manage().logs().get("browser").getAll());
      List<String> requests =
          browser.manage().logs().get("performance").getAll().stream()
              .map(LogEntry::getMessage)
              .filter(event -> event.contains("Network.requestWillBeSent\""))
              .toList();
      assertTrue(requests.stream().anyMatch(event -> event.contains("\"url\":\"file:")));
      assertEquals(
          List.of(),
          requests.stream().filter(event -> event.matches("(?s).*\"url\":\"(http|ws).*")).toList());
      assertEquals(List.of(), browser.findElements(By.tagName("b")));
    } finally {
      browser.quit();
    }
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private void choose(String select, String text) {
    find(select).findElements(By.tagName("option")).stream()
        .filter(option -> option.getText().equals(text))
        .findFirst()
        .orElseThrow()
        .click();
  }

  /** The waste that a mark of a figure tells under the pointer. */
  private double plotted(String figure, String cell) {
    return browser.findElements(By.cssSelector(figure + " svg title")).stream()
        .map(tip -> tip.getDomProperty("textContent"))
        .filter(tip -> tip.startsWith(cell + ": "))
        .mapToDouble(
            tip -> Double.parseDouble(tip.substring(cell.length() + 2, tip.length() - 1)) / 100)
        .findFirst()
        .orElseThrow();
  }

  private double waste(String rowStart) throws IOException {
    return Double.parseDouble(
            Files.readAllLines(folder.resolve("out/summary.csv")).stream()
                .filter(row -> row.startsWith(rowStart))
                .findFirst()
                .orElseThrow()
                .split(",", -1)[6])
        - 1;
  }

  private String saved(String button, String file) throws Exception {
    browser.executeScript("arguments[0].scrollIntoView({ block: 'center' })", find(button));
    find(button).click();
    while (folder.resolve(file).toFile().length() == 0) {
      Thread.sleep(50);
    }
    return Files.readString(folder.resolve(file));
  }

  @Test
  void theReportPlotsTheResultsAndItsControlsWork() throws Exception {
    Shell shell = new Shell(folder);
    shell.write(
        "plan.conf",
        """
        title = "</script><b>"
        workloads = [
          { name = "</script><b>", distribution = uniform, items = 2000 }
          { name = w, distribution = weibull, shape = [1, 3], items = 2000, capacity = 100 }
        ]
        algorithms = [
          { name = "a_b & 50%", use = bounded-best-fit, k = [2, 20, unbounded] }
          { name = "=1+1", use = next-fit }
          { use = bounded-harmonic-match, k = [2, 20], m = [4, 10] }
        ]\
        """);
    shell.packlab("run", "plan.conf", "--out", "out").ok();
    browser.get(folder.resolve("out/report.html").toUri().toString());
    assertEquals(HOSTILE, find("h1").getText());
    assertTrue(find("#answers").getText().contains("a_b & 50% is best"));
    assertTrue(find("#missing").getText().contains("needs k >= 11"));
    assertEquals(waste(HOSTILE + ",a_b & 50%,20,"), plotted("#waste", "a_b & 50% k=20"), 1e-4);

    String svg = saved("#multiples button", "waste-by-k-column.svg");
    String text =
        javax.xml.parsers.DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
            .getDocumentElement()
            .getTextContent();
    assertTrue(
        text.contains(HOSTILE) && text.contains("a_b & 50%") && text.contains("1/(4(k+1))"), text);
    assertTrue(svg.contains("width=\"85mm\"") && !svg.contains("<title"));
    assertTrue(saved("#latex", "tables.tex").contains("a\\_b \\& 50\\%"));

    choose("#waste select", HOSTILE + ", against m");
    assertEquals(
        waste(HOSTILE + ",bounded-harmonic-match,20,4,"),
        plotted("#waste", "bounded-harmonic-match k=20 m=4"),
        1e-4);
    choose("#overview select", "at k \u2264 2");
    assertFalse(find("#overview svg").getText().contains("harmonic"));

    find("#cells summary").click();
    find("#cells th:nth-child(4) button").click();
    List<String> ratios =
        browser.findElements(By.cssSelector("#cells td:nth-child(4)")).stream()
            .map(WebElement::getText)
            .toList();
    assertEquals(ratios.stream().sorted().toList(), ratios);

    browser.manage().window().setSize(new Dimension(400, 800));
    browser.navigate().refresh();
    assertEquals(
        true,
        browser.executeScript(
            "return [...document.querySelectorAll('svg, #contests td')].every(e =>"
                + " e.getBoundingClientRect().right <= innerWidth) &&"
                + " document.documentElement.scrollWidth <= innerWidth"));
  }

  @Test
  void thePackingPageStepsThroughArrivals() throws Exception {
    Shell shell = new Shell(folder);
    shell.write("sizes.csv", "name,size\n" + HOSTILE + ",6\nb,3\nc,7\n" + "d,5\n".repeat(2500));
    shell
        .packlab("pack", "sizes.csv", "--capacity", 10, "-a", "next-fit", "--html", "packing.html")
        .ok();
    browser.get(folder.resolve("packing.html").toUri().toString());
    assertTrue(find("#partial").getText().contains("the first 2000 of 2503 items"));
    find("#first").click();
    for (int i = 0; i < 3; i++) {
      find("#next").click();
    }
    assertEquals(
        "Item 3 of 2000, of size 7, went to bin 2. Bins: 1 open, 1 closed.",
        find("#status").getText());
    assertTrue(find(".bin.closed .item").getDomAttribute("title").startsWith(HOSTILE));
    assertTrue(find(".bin.open .item").getDomAttribute("style").contains("height: 70%"));
    find("#back").click();
    assertEquals(0, browser.findElements(By.cssSelector(".bin.closed")).size());
    find("#open-only").click();
    find("#jump").clear();
    find("#jump").sendKeys("1500");
    assertTrue(find("#status").getText().startsWith("Item 1500 of 2000"));
    assertEquals(1, browser.findElements(By.cssSelector(".bin")).size());
    String patterns = find("#patterns").getText();
    assertTrue(patterns.contains("2 \u00d7 5 ") && patterns.contains(HOSTILE), patterns);
  }
}
