package dev.tricolor.lab.pauses.page;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.pauses.measure.Latencies;
import dev.tricolor.lab.pauses.measure.Recording;
import dev.tricolor.lab.pauses.run.Run;
import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.pauses.run.Timing;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.page.BrowserTest;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class RunPageTest extends BrowserTest {
  @TempDir Path folder;

  @Test
  void drawsEveryChartAndZoomsToTheWorstPause() {
    Path page = folder.resolve("<b>x.html");
    JsonNode json =
        tricolor(
                "run",
                "--workload=ring:window=2000,messages=40000",
                "--warmup=0s",
                "--latency",
                "--report=" + page,
                "--json=-")
            .json();

    open(page);

    assertThat(find("#answer").getText())
        .contains(
            Quantities.time(json.at("/worstDelay/us").asDouble() * 1e3),
            json.get("advice").asString());
    assertThat(find("#command").getText()).startsWith("tricolor run").contains("<b>x.html");
    assertThat(count("#heap .series")).isEqualTo(3);
    assertThat(count("#percentiles .series")).isEqualTo(5);
    assertThat(count("#utilisation .series")).isEqualTo(1);
    assertThat(count("#spans .taken")).isGreaterThan(2000 / 32);
    assertThat(find("#timeline").getText()).contains("pauses", "mutator 0", "marker 0", "sweeping");
    String whole = find("#view").getText();
    find("#to-worst").click();
    assertThat(find("#view").getText()).isNotEqualTo(whole);
    assertThat(count("#worst")).isEqualTo(1);
    find("#to-whole").click();
    assertThat(find("#view").getText()).isEqualTo(whole);

    oneClickGoesToTheLongestDelay(json.get("worstDelay"));
    aResizeKeepsTheZoom();
  }

  private static void oneClickGoesToTheLongestDelay(JsonNode worst) {
    find("#show-delay").click();

    assertThat(find("#found").getText())
        .contains(
            "mutator " + worst.get("mutator") + ", " + worst.get("cause").asString(),
            Quantities.format(" at %.6f", worst.get("atMs").asDouble() / 1e3).substring(0, 7),
            worst.get("why").asString());
    assertThat(
            browser.executeScript(
                """
                return ["found", "worst-delay"].map(id => document.getElementById(id).getBoundingClientRect())
                    .every(box => box.top >= 0 && box.bottom <= innerHeight)
                """))
        .isEqualTo(true);
  }

  private static void aResizeKeepsTheZoom() {
    find("#zoom-in").click();
    String shown = find("#view").getText();
    find("#zoom-out").click();

    browser.executeScript(
        "document.body.style.maxWidth = '600px'; dispatchEvent(new Event('resize'))");
    find("#zoom-in").click();

    assertThat(find("#view").getText()).isEqualTo(shown);
    assertThat(count("#worst-delay")).isEqualTo(1);
  }

  @Test
  void tenMinutesOfEventsFitIn5MbAndTheWorstPauseStaysExact() throws IOException {
    var history = new RunPage();
    var recording = new Recording(history.observers(), new Latencies(0), 0, null);
    long worstAt = 400_000_000_000L;
    long delayAt = 200_002_000_000L;
    for (long start = 0; start < 600_000_000_000L; start += 1_000_000) {
      recording.onPause(PauseKind.STEP, start, start == worstAt ? 777_000 : 20_000, 0, -1);
      recording.onDelay(
          (int) (start / 1_000_000 % 4),
          DelayCause.STEP,
          start,
          start == delayAt ? 888_000 : 21_000);
    }
    var config =
        RunConfig.of(
            NamedWorkload.resolve("gcbench", List.of(), new PrintWriter(new StringWriter())),
            NamedBarrier.builtIn("hybrid"),
            HeapConfig.builder().build(),
            1,
            Duration.ofMillis(1),
            Duration.ZERO,
            Timing.DEFAULT,
            1);
    RunResult result = Run.execute(config, List.of(), () -> true);

    Path page = Files.writeString(folder.resolve("long.html"), history.of(result).html("tricolor"));
    open(page);

    assertThat(Files.size(page)).isLessThan(5_000_000);
    assertThat(browser.executeScript("return d3.sum(data.timeline.overview, slice => slice[5])"))
        .isEqualTo(1_200_000L);
    assertThat(find("#worst").getText()).contains("777 µs");
    assertThat(find("#view").getText()).contains("merged");
    find("#to-worst").click();
    assertThat(find("#view").getText()).contains("Every event is exact");
    assertThat(find("#timeline .row title").getDomProperty("textContent"))
        .isEqualTo("step at 400.000000 s: 777 µs");
    find("#show-delay").click();
    assertThat(find("#view").getText()).contains("Every event is exact");
    assertThat(find("#found").getText()).startsWith("mutator 2, step at 200.002000 s: 888 µs");
  }
}
