package dev.tricolor.lab.pauses.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Percentiles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The order of the runs and the statistics, with runs whose figures are given. */
class InterleavedRoundsTest {
  private final List<Integer> order = new ArrayList<>();

  @Test
  void theIntervalIsStudents() {
    Interval interval = Interval.of(1, 2, 3, 4, 5);

    // t(0.975, 4) is 2.7764 in the tables, and the standard error here is the root of a half.
    assertThat(interval.high() - interval.mean()).isCloseTo(2.7764 * Math.sqrt(0.5), within(1e-3));
    assertThat(Interval.of(7).low()).isNull();
  }

  @Test
  void roundsInterleaveAndARatioThatMayBeOneIsNoClearDifference() {
    double[][] cycles = {{100, 104, 96}, {103, 101, 99}, {50, 51, 49}};

    CompareResult result =
        play("gogc=100,101,200", (setting, row, round) -> trial(row, round, cycles[row][round]));

    assertThat(order).containsExactly(0, 1, 2, 1, 2, 0, 2, 0, 1);
    assertThat(result.rows())
        .extracting(row -> row.figures().get(Figure.CYCLES).verdict())
        .containsExactly(null, Difference.NO_CLEAR_DIFFERENCE, Difference.LOWER);
    assertThat(new CompareSummary(result).text(Figure.HEADLINES))
        .contains("no clear difference: 1.010x #1", "lower: 0.500x #1");
  }

  @Test
  void aRowThatFailsOnceShowsNoFiguresAndIsNotRunAgain() {
    CompareResult result =
        play(
            "gogc=1,2",
            (setting, row, round) ->
                row == 1 && round == 1
                    ? Optional.of(SettingRun.failed(row, round, Outcome.HEAP_FULL, "full"))
                    : trial(row, round, 5));

    assertThat(result.rows())
        .extracting(Row::status, Row::runs, row -> row.figures().size())
        .containsExactly(tuple(Row.Status.OK, 3, 1), tuple(Row.Status.FAILED, 2, 0));
    assertThat(result.outcome()).isEqualTo(Outcome.HEAP_FULL);
  }

  @Test
  void anInterruptionKeepsWhatHasFinished() {
    CompareResult result =
        play(
            "gogc=1,2",
            (setting, row, round) -> order.size() == 3 ? Optional.empty() : trial(row, round, 5));

    assertThat(result.interrupted()).isTrue();
    assertThat(result.rows())
        .extracting(Row::status, Row::runs)
        .containsExactly(tuple(Row.Status.UNFINISHED, 1), tuple(Row.Status.UNFINISHED, 2));
  }

  @Test
  void noPausesAreNotPausesOfZeroAndAFewHaveNoP99() {
    var run = Json.MAPPER.createObjectNode();
    run.set("pauses", Json.MAPPER.valueToTree(new Percentiles(3, 1, 2, 2, 2, 2, 4)));
    run.set("pausePerCycle", Json.MAPPER.valueToTree(new Percentiles(0, 0, 0, 0, 0, 0, 0)));

    assertThat(SettingRun.of(0, 0, run).figures())
        .containsKeys(Figure.PAUSE_P50, Figure.PAUSE_MAX)
        .doesNotContainKeys(
            Figure.PAUSE_P99,
            Figure.of("pauses.p999Us"),
            Figure.PER_CYCLE_P50,
            Figure.of("pausePerCycle.maxUs"));
  }

  @Test
  void aFigureThatNoRunHasIsSaidToBeMissing() {
    CompareResult result = play("gogc=1,2", (setting, row, round) -> trial(row, round, 5));

    assertThat(new CompareSummary(result).text(List.of(Figure.PAUSE_P99, Figure.METERED_P99)))
        .contains(
            "no run has pauseP99Us: it needs 100 samples",
            "no run has meteredLatencyP99Us: it needs --latency");
  }

  @Test
  void thePairedRatioDecidesThoughTheMachineDrifts() {
    double[][] cycles = {{100, 400, 1000}, {23, 90, 235}};

    CompareResult result =
        play("gogc=1,2", (setting, row, round) -> trial(row, round, cycles[row][round]));

    assertThat(new CompareSummary(result).text(List.of()))
        .contains("lower: 0.230x #1 (0.218 to 0.243)");
  }

  @Test
  void whereAZeroLeavesNoRatioThePairedDifferenceDecides() {
    Estimate estimate =
        Estimate.of(Map.of(0, 10.0, 1, 110.0, 2, 61.0), Map.of(0, 0.0, 1, 100.0, 2, 50.0));

    assertThat(estimate.verdict()).isEqualTo(Difference.HIGHER);
    assertThat(estimate.ratio()).isNull();
  }

  @Test
  void twoRoundsAreTooFewUnlessTheyRepeatExactly() {
    double[][] cycles = {{100, 200}, {1, 900}, {50, 101}};

    CompareResult result =
        play(2, "gogc=1,2,3", (setting, row, round) -> trial(row, round, cycles[row][round]));

    assertThat(new CompareSummary(result).text(List.of()))
        .contains("too few runs: 0.212x #1\n", "too few runs: 0.502x #1\n", "that takes 3");
    assertThat(Estimate.of(Map.of(0, 5.0, 1, 5.0), Map.of(0, 9.0, 1, 9.0)).verdict())
        .isEqualTo(Difference.LOWER);
  }

  @Test
  void ifOneRowIsVerifiedAllAre() {
    var product =
        new CrossProduct(Map.of(), List.of(Variation.parse("barrier=a,b")), List.of("barrier"));

    List<Setting> settings =
        product.settings(
            arguments ->
                Json.MAPPER
                    .createObjectNode()
                    .put(
                        "verify",
                        arguments.contains("--barrier=b") || arguments.contains("--verify=true")));

    assertThat(settings).hasSize(2).allMatch(Setting::isVerified);
  }

  @Test
  void ifOneRowCannotTimeItsOperationsNoneDoes() {
    var product =
        new CrossProduct(
            Map.of("heap", "3x"),
            List.of(Variation.parse("recording=true,false")),
            List.of("recording"));

    assertThat(product.settings(arguments -> Json.MAPPER.createObjectNode()))
        .flatMap(Setting::arguments)
        .doesNotContain("--latency=true");
  }

  @Test
  void eachSettingIsJudgedAgainstOneThatDiffersInOneOption() {
    List<Setting> settings = settings("collector=stw,go", "objects=1k,2k");

    assertThat(settings).extracting(Setting::baseline).containsExactly(null, 0, 0, 2);
    assertThat(settings.getLast().arguments())
        .containsExactly("--collector=go", "--workload=churn:objects=2k");
  }

  @Test
  void aWorkloadKeepsItsOwnCommas() {
    assertThat(Variation.parse("workload=churn:objects=1k,stack=8,splay,ring:window=5").values())
        .containsExactly("churn:objects=1k,stack=8", "splay", "ring:window=5");
  }

  @Test
  void mutatorsDoNotChangeWithAnotherOptionsDefault() {
    var product =
        new CrossProduct(Map.of(), List.of(Variation.parse("markers=1,3")), List.of("markers"));

    List<Setting> settings =
        product.settings(
            arguments ->
                Json.MAPPER
                    .createObjectNode()
                    .put("mutators", arguments.contains("--markers=1") ? 7 : 5));

    assertThat(settings).allMatch(setting -> setting.arguments().contains("--mutators=5"));
  }

  private CompareResult play(String variation, InterleavedRounds.Runner runner) {
    return play(3, variation, runner);
  }

  private CompareResult play(int repeat, String variation, InterleavedRounds.Runner runner) {
    List<Setting> settings = settings(variation);
    var config = CompareConfig.of(List.of(Variation.parse(variation)), repeat, null, settings);
    return InterleavedRounds.play(config, settings, runner, new PrintWriter(new StringWriter()));
  }

  private static List<Setting> settings(String... variations) {
    return new CrossProduct(
            Map.of(),
            Stream.of(variations).map(Variation::parse).toList(),
            List.of("collector", "gogc"))
        .settings(arguments -> Json.MAPPER.createObjectNode());
  }

  private Optional<SettingRun> trial(int row, int round, double cycles) {
    order.add(row);
    return Optional.of(
        SettingRun.of(row, round, Json.MAPPER.createObjectNode().put("cycles", cycles)));
  }
}
