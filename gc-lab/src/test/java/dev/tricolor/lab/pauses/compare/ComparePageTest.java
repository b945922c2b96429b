package dev.tricolor.lab.pauses.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.result.Csv;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.page.BrowserTest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparePageTest extends BrowserTest {
  private static final String HOSTILE = "</script><b>x";

  @TempDir Path folder;

  @Test
  void overlaysTheSettingsWithTheirIntervalsAndKeepsNamesAsText() throws IOException {
    List<Variation> vary = List.of(new Variation("workload", List.of(HOSTILE, "splay", "=1+1")));
    List<Setting> settings =
        new CrossProduct(Map.of(), vary, List.of("workload"))
            .settings(
                arguments ->
                    Json.MAPPER
                        .createObjectNode()
                        .put("workload", arguments.getFirst().split("=", 2)[1]));
    CompareResult result =
        InterleavedRounds.play(
            CompareConfig.of(vary, 3, null, settings),
            settings,
            ComparePageTest::trial,
            new PrintWriter(new StringWriter()));
    var summary = new CompareSummary(result);

    open(
        Files.writeString(folder.resolve("compare.html"), summary.page().html("tricolor compare")));

    assertThat(find("#answer").getText())
        .isEqualTo("1 of 3 settings failed. The settings clearly differ in: pause, median.");
    assertThat(count("#pauseP50Us .interval")).isEqualTo(2);
    assertThat(count("#utilisation .interval")).isEqualTo(2);
    assertThat(find("main").getText()).contains(HOSTILE, "FAILED: no room");
    assertThat(count("b")).isZero();
    assertThat(Csv.of(summary.csv())).contains(",'=1+1,");
  }

  private static Optional<SettingRun> trial(Setting setting, int row, int round) {
    return Optional.of(
        row == 2
            ? SettingRun.failed(row, round, Outcome.HEAP_FULL, "no room")
            : new SettingRun(
                row,
                round,
                Outcome.DONE,
                null,
                Map.of(Figure.PAUSE_P50, 10.0 + round + 1000 * row),
                List.of(new DelayFigures.Window(1000, 0.1 * round)),
                List.of()));
  }
}
