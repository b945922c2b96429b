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
    double[] walls = {100, 200, 200, 101};
    double[] latencies = {50, 90, 20, 51};
    InterleavedRounds.Runner runner =
        (setting, row, round) ->
            trial(row, round, wall(walls[row] + round, 90), latencies[row] + round);
    String[] vary = {"collector=go,stw,lua,satb", "heap=3x"};

    assertThat(new CompareSummary(play(3, runner, vary)).text(List.of()))
        .contains(
            "No other collector clearly beats", "p99.99 metered latency: go, lua and satb at 3x.");
    assertThat(new CompareSummary(play(1, runner, vary)).text(List.of()))
        .contains("cannot show the noise", ": go and lua at 3x.");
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
