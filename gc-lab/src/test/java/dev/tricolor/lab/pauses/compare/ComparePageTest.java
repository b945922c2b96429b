package dev.tricolor.lab.pauses.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.run.Cost;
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

  /**
   * The names that leave their chart, or lie over another. A box is a little taller than its
   * letters.
   */
  private static final String MISPLACED_NAMES =
      """
    return [...document.querySelectorAll(".panels svg")].flatMap((chart) => {
      const names = [...chart.querySelectorAll(".name")].map((name) => [name.textContent, name.getBBox()]);
      const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < 12;
      return names.filter(([, box]) => box.x < 0 || box.y < 0 || box.x + box.width > chart.clientWidth
        || names.some(([, other]) => other !== box && overlap(box, other))).map(([text]) => text);
    });
    """;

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

  @Test
  void namesEveryLineWhereItEndsThoughTheyAllEndTogether() throws IOException {
    CompareResult result =
        GivenCosts.play(
            3,
            (setting, row, round) ->
                row == 0
                    ? GivenCosts.full(row, round)
                    : GivenCosts.trial(
                        row,
                        round,
                        new Cost(1, (row % 3 == 2 ? 110 : 200 + 9 * row) + round, 500, 100, 100),
                        900 + 40 * row + round),
            "collector=" + HOSTILE + ",all",
            "heap=1.5x,3x,8x");
    int lines = Collector.values().length + 1;

    open(
        Files.writeString(
            folder.resolve("costs.html"),
            new CompareSummary(result).page().html("tricolor compare")));

    assertThat(find("#answer").getText())
        .startsWith("At 1.5x, go is cheapest: ")
        .contains(
            "At 3x, " + HOSTILE + " is cheapest: ",
            "At 8x, the runs cannot tell which is cheapest");
    assertThat(find(".overhead-figure figcaption").getText())
        .contains("Does not fit: " + HOSTILE + " at 1.5×.");
    assertThat(count(".overhead .series:has(.name)")).isEqualTo(2L * lines);
    assertThat(count(".latency .series:has(.name)")).isEqualTo(3L * lines - 1);
    assertThat(count(".trade-off .unbeaten")).isEqualTo(2 + lines);
    assertThat(count("b")).isZero();
    assertThat((List<?>) browser.executeScript(MISPLACED_NAMES)).isEmpty();
  }

  @Test
  void theHeadlineSaysWhichIsCheapestAndEveryPointShowsItsValue() throws IOException {
    double[] walls = {150, 130, 110, 300, 195, 132};
    CompareResult result =
        GivenCosts.play(
            3,
            (setting, row, round) ->
                GivenCosts.trial(
                    row, round, new Cost(1, walls[row], walls[row], 100, 100), row < 3 ? 8000 : 50),
            "collector=stw,go",
            "heap=2x,3x,8x");

    open(Files.writeString(folder.resolve("two.html"), new CompareSummary(result).page().html("")));

    assertThat(find("#answer").getText())
        .contains("At 3x, stw is cheapest: go takes 1.500 times as long (1.500 to 1.500).");
    assertThat(find("#findings").getText())
        .contains("At 2x, go has the lowest p99.99 metered latency");
    assertThat(find(".overhead svg").getText())
        .contains("stw 1.5×", "1.3×", "stw 1.1×", "go 3×", "1.95×", "go 1.32×");
    assertThat(find(".overhead .target title").getDomProperty("textContent"))
        .isEqualTo("stw at 2×: 1.5× (1.5× to 1.5×)");
    assertThat(find(".trade-off svg").getText()).contains("stw 1.5×, 8 ms", "go 3×, 50 µs");
    assertThat((List<?>) browser.executeScript(MISPLACED_NAMES)).isEmpty();
  }

  @Test
  void oneRoundIsNotSaidToShowNoDifference() throws IOException {
    CompareResult result = GivenCosts.play(1, ComparePageTest::trial, "heap=1m,2m");

    open(Files.writeString(folder.resolve("one.html"), new CompareSummary(result).page().html("")));

    assertThat(find("#answer").getText()).startsWith("The rounds are too few to tell");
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
                List.of(),
                null));
  }
}
