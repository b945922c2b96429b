package dev.tricolor.lab.pauses.compare;

import static dev.tricolor.lab.pauses.compare.GivenCosts.full;
import static dev.tricolor.lab.pauses.compare.GivenCosts.play;
import static dev.tricolor.lab.pauses.compare.GivenCosts.trial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.pauses.run.Cost;
import dev.tricolor.lab.result.Csv;
import dev.tricolor.lab.result.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Overheads, and who beats whom, from runs whose costs are given. */
class CostsTest {
  @Test
  void theBaselineIsTheLeastDistilledCostOfAnOperationInAnyRow() {
    Cost[] costs = {new Cost(10, 200, 200, 80, 100), new Cost(20, 240, 600, 200, 100)};
    CompareResult result =
        play(
            2,
            (setting, row, round) -> trial(row, round, costs[row], 9),
            "collector=stw,go",
            "heap=2x");

    assertThat(result.rows())
        .extracting(row -> row.overhead().wall(), row -> row.overhead().cpu())
        .containsExactly(tuple(2.5, 4.0), tuple(1.5, 6.0));
    assertThat(Csv.of(new CompareSummary(result).csv()))
        .contains("overhead.wall,overhead.cpu", ",2.5,4,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"workload=ring,splay", "mutators=1,2"})
  void otherWorkSharesNoBaselineAndIsNoRival(String variation) {
    CompareResult result =
        play(
            2,
            (setting, row, round) ->
                trial(row, round, wall(100 + 900 * row, 50 + 450 * row), 9 + 90 * row),
            variation,
            "heap=2x");

    assertThat(result.rows())
        .extracting(row -> row.overhead().wall(), Row::unbeaten)
        .containsOnly(tuple(2.0, true));
  }

  @Test
  void onlyAClearLeadInBothBeatsARow() {
    // Beside the first: slower in both, slower in one, and slower in both but within the noise.
    double[][] walls = {{100, 300, 500}, {120, 360, 600}, {200, 600, 1000}, {99, 310, 505}};
    double[] latencies = {50, 90, 20, 51};
    InterleavedRounds.Runner runner =
        (setting, row, round) -> trial(row, round, wall(walls[row][round], 90), latencies[row]);
    String[] vary = {"collector=go,stw,lua,satb", "heap=3x"};

    CompareResult three = play(3, runner, vary);

    assertThat(three.rows()).extracting(Row::unbeaten).containsExactly(true, false, true, true);
    assertThat(new CompareSummary(three).text(List.of()))
        .contains(
            "At 3x, the runs cannot tell which is cheapest: go and satb are within the noise.",
            "At 3x, lua has the lowest p99.99 metered latency: go, the next, takes 2.5 times as long");
    for (int repeat = 1; repeat <= 2; repeat++) {
      CompareResult few = play(repeat, runner, vary);
      assertThat(few.rows()).allMatch(Row::unbeaten);
      assertThat(new CompareSummary(few).text(List.of()))
          .contains("The rounds are too few to tell which is cheapest")
          .doesNotContain("yes", "has the lowest");
    }
  }

  @Test
  void oneCollectorIsRankedAmongItsHeaps() {
    CompareResult result =
        play(
            3,
            (setting, row, round) -> trial(row, round, wall(200 - 100 * row, 90), 9),
            "collector=go",
            "heap=2x,8x");

    assertThat(new CompareSummary(result).text(List.of()))
        .contains("For go, a heap of 8x is cheapest: a heap of 2x takes 2.0 times as long");
  }

  @Test
  void onAScheduleTheCpuDecidesWhichIsCheapest() {
    CompareResult result =
        play(
            3,
            (setting, row, round) ->
                trial(row, round, new Cost(1, 100 + row, 90 - 30 * row, 100, 50), 9),
            "collector=go,stw",
            "heap=2x",
            "rate=1000");

    assertThat(new CompareSummary(result).text(List.of()))
        .contains("stw is cheapest: go takes 1.500 times the CPU");
  }

  @Test
  void manyHeapsAreTalliedAndThenListed() {
    CompareResult result =
        play(
            3,
            (setting, row, round) -> trial(row, round, wall(row > 4 ? 200 : 100, 90), 9),
            "collector=go,stw",
            "heap=2x,3x,4x,8x");

    assertThat(new CompareSummary(result).text(List.of()))
        .contains(
            "Of the 4 cases below, go is cheapest in 3 and the runs cannot tell which is cheapest in 1.",
            "At 8x, go is cheapest: stw takes 2.0 times as long");
  }

  @Test
  void aPercentileThatOneRunLacksRanksNothing() {
    CompareResult result =
        play(
            3,
            (setting, row, round) ->
                Optional.of(
                    new SettingRun(
                        row,
                        round,
                        Outcome.DONE,
                        null,
                        round == 0
                            ? Map.of(Figure.METERED_P999, 5.0)
                            : Map.of(Figure.METERED_P999, 5.0, Figure.METERED_P9999, 9.0),
                        List.of(),
                        List.of(),
                        wall(100, 90))),
            "collector=go,stw",
            "heap=2x");

    assertThat(new CompareSummary(result).text(List.of()))
        .contains("p99.9 metered latency")
        .doesNotContain("p99.99");
  }

  @Test
  void aFullMultipleIsAFindingThatLendsNoBaselineAndAFullSizeIsAFailure() {
    InterleavedRounds.Runner fullLater =
        (setting, row, round) ->
            row == 0 && round == 1
                ? full(row, round)
                : trial(row, round, wall(100, 10 + 40 * row), 9);
    CompareResult multiples = play(2, fullLater, "heap=1.5x,3x");

    assertThat(multiples.outcome()).isEqualTo(Outcome.DONE);
    assertThat(multiples.rows().getFirst().status()).isEqualTo(Row.Status.DOES_NOT_FIT);
    assertThat(multiples.rows().getLast().overhead().wall()).isEqualTo(2);
    assertThat(play(2, fullLater, "heap=1m,3x").outcome()).isEqualTo(Outcome.HEAP_FULL);
  }

  @Test
  void aSizeAmongMultiplesIsTimedAlikeAndShown() {
    CompareResult result =
        play(2, (setting, row, round) -> trial(row, round, wall(100, 50), 9), "heap=2x,8m");

    assertThat(result.rows()).allMatch(row -> row.setting().arguments().contains("--latency=true"));
    assertThat(new CompareSummary(result).text(List.of())).contains("#2 heap=8m", "CPU overhead");
  }

  @Test
  void allNamesEachCollectorOnce() {
    assertThat(Variation.parse("collector=stw,all").values())
        .startsWith("stw")
        .doesNotHaveDuplicates()
        .hasSameSizeAs(Collector.values());
  }

  @Test
  void theTimeLeftIsEachSettingsOwn() {
    var left = new TimeLeft();
    assertThat(left.toRun(IntStream.of(0))).isEmpty();
    left.took(0, 10_000_000_000L);
    left.took(1, 30_000_000_000L);

    assertThat(left.toRun(IntStream.of(0, 0, 2))).isEqualTo(", about 40 s left");
    assertThat(left.toRun(IntStream.of(1, 1, 1, 1))).isEqualTo(", about 2 min left");
  }

  private static Cost wall(double whole, double distilled) {
    return new Cost(1, whole, whole, distilled, distilled);
  }
}
