package io.github.snnmap.report;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.gate.PastFigures;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.metrics.PopulationCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.results.Charts;
import io.github.snnmap.results.CoreUse;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Summary;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.search.FreeToolchain;
import io.github.snnmap.testing.Fixtures;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

class BrowserTest {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

    @TempDir
    Path folder;

    private static File program(String name) {
        Optional<File> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(path -> new File(path, name))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent(), "No " + name + " on the PATH");
        return found.get();
    }

    private static ChromeDriver startBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1200,1400");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability("goog:loggingPrefs", logs);
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
    }

    /** Three cores in a row: two of 'in' on either side of one that they both feed. */
    private Path writeReport() {
        Network network = Fixtures.load(write(
                folder,
                "n.snn.yaml",
                "populations: {in: 2, '" + HOSTILE + "': 2}\nprojections: [{from: in, to: '" + HOSTILE
                        + "', connect: all-to-all}]\nrates: {default: 0.25}"));
        Target target = Fixtures.target(3, 1, 2, 9, 9);
        Plan plan = Fixtures.published(List.of(), 1);
        Result result = new Pipeline(network, target, plan, Workers.single(), Progress.NONE)
                .evaluate(new int[] {0, 2, 1, 1}, "test");
        Summary summary = Summary.of(
                result,
                CoreUse.of(result.metrics(), new FreeToolchain()),
                new PopulationCosts(result.metrics()),
                plan,
                List.of());
        assertEquals(
                List.of(new Charts.PopulationFlow("in", HOSTILE, 0.5)),
                summary.charts().flows());
        assertEquals(List.of(0.0, 0.5), summary.charts().packetsByHops());
        ReportPage.write(
                new Outcome("n", target, "", summary, List.of(), PastFigures.NONE, PastFigures.NONE, null),
                new ResultFolder(folder));
        return folder.resolve(ResultFolder.REPORT);
    }

    @Test
    void noTableIsCutOffOnAPhoneOrADesktop() {
        Network network = Fixtures.load(
                write(
                        folder,
                        "n.snn.yaml",
                        "input: [12, 12, 2]\nlayers: [conv: {filters: 4, kernel: 3, name: a_population_with_a_rather_long_name_indeed}, dense: {units: 10}]\nrates: {default: 0.123, stepsPerInference: 300}"));
        Target target = Targets.preset("nengo-loihi");
        Plan plan = Plan.of(Effort.FAST, Metric.ENERGY_DELAY_PRODUCT, 1);
        Result result = Fixtures.map(network.withInputsOnHost(), target, plan, 1);
        Summary summary = Summary.of(
                result,
                CoreUse.of(result.metrics(), Toolchains.of(target)),
                new PopulationCosts(result.metrics()),
                plan,
                List.of());
        PastFigures past = new PastFigures(
                summary.metrics().keySet().stream()
                        .collect(Collectors.toMap(metric -> metric, metric -> 0.7 * summary.metric(metric))),
                List.of());
        Outcome outcome = new Outcome("n", target, "", summary, List.of(), past, past, null);
        ReportPage.write(outcome, new ResultFolder(folder));
        BuildReports.write(
                folder,
                List.of(outcome, Outcome.failed("m", target, new Outcome.Failure("x".repeat(300), true, false))));
        new Comparison(
                        new Pipeline(
                                        network,
                                        Targets.preset("loihi"),
                                        plan.withCandidates(List.of(Stages.DEFAULTS)),
                                        Workers.single(),
                                        Progress.NONE)
                                .compareWithDefault(),
                        plan.objective())
                .write(folder, "n");
        ChromeDriver browser = startBrowser();
        try {
            for (int width : new int[] {390, 1020, 1280}) {
                browser.executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
                for (String page : List.of(ResultFolder.REPORT, OutputLayout.INDEX, Comparison.HTML)) {
                    browser.get(folder.resolve(page).toUri().toString());
                    assertEquals(
                            List.of(),
                            browser.executeScript(
                                    "return [...document.querySelectorAll('html, .card, .tile')].filter(box => box.scrollWidth > box.clientWidth).map(box => box.innerText.slice(0, 30))"),
                            page + " at " + width);
                }
            }
        } finally {
            browser.quit();
        }
    }

    @Test
    void theReportWorksOfflineByMouseAndKeyboard() {
        String page = writeReport().toUri().toString();
        ChromeDriver browser = startBrowser();
        try {
            browser.get("about:blank");
            browser.manage().logs().get(LogType.PERFORMANCE);
            browser.get(page);
            WebElement mesh = browser.findElement(By.id("mesh"));
            WebElement details = browser.findElement(By.id("details"));
            Supplier<Object> pixels = () -> browser.executeScript("return arguments[0].toDataURL()", mesh);
            Object byPopulation = pixels.get();
            browser.findElement(By.id("layer")).sendKeys("congestion");
            Object byCongestion = pixels.get();
            assertNotEquals(byPopulation, byCongestion);
            assertContains(browser.findElement(By.id("legend")).getText(), "0.5 (packets through the busiest router)");
            browser.findElement(By.id("zoom-in")).click();
            assertNotEquals(byCongestion, pixels.get());
            browser.findElement(By.id("zoom-fit")).click();
            assertEquals(byCongestion, pixels.get());

            new Actions(browser).moveToElement(mesh).perform();
            assertContains(details.getText(), "Core (1, 0)", "neurons 2 of 2", HOSTILE, "Sends to 0 cores");
            mesh.sendKeys(Keys.ARROW_RIGHT);
            assertContains(details.getText(), "Core (2, 0)", "Sends to 1 core", "(1, 0) 0.25");

            assertEquals(List.of(), browser.findElements(By.tagName("img")));
            assertEquals(List.of(), browser.manage().logs().get(LogType.BROWSER).getAll());
            List<String> requests = browser.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                    .map(entry -> entry.getMessage())
                    .filter(message -> message.contains("\"Network.requestWillBeSent\""))
                    .map(message -> message.replaceFirst("(?s).*\"request\":\\{.*?\"url\":\"([^\"]*)\".*", "$1"))
                    .filter(url -> !url.startsWith("data:"))
                    .toList();
            assertEquals(List.of(page), requests);
        } finally {
            browser.quit();
        }
    }
}
