package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.run.Cost;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Comparisons whose runs are made up, for tests of what is worked out from them. */
final class GivenCosts {
  private static final long PEAK = 1 << 20;

  private GivenCosts() {}

  static CompareResult play(int repeat, InterleavedRounds.Runner runner, String... variations) {
    List<Variation> vary = Stream.of(variations).map(Variation::parse).toList();
    List<Setting> settings =
        new CrossProduct(
                Map.of(), vary, List.of("collector", "heap", "workload", "mutators", "rate"))
            .settings(GivenCosts::configure);
    return InterleavedRounds.play(
        CompareConfig.of(vary, repeat, null, settings),
        settings,
        runner,
        new PrintWriter(new StringWriter()));
  }

  /** A run whose percentiles rise to this p99.99. */
  static Optional<SettingRun> trial(int row, int round, Cost cost, double latencyUs) {
    Map<Figure, Double> figures =
        Map.of(
            Figure.METERED_P50,
            1.0,
            Figure.METERED_P99,
            2.0,
            Figure.METERED_P999,
            latencyUs / 2,
            Figure.METERED_P9999,
            latencyUs,
            Figure.METERED_MAX,
            latencyUs * 2);
    return Optional.of(
        new SettingRun(row, round, Outcome.DONE, null, figures, List.of(), List.of(), cost));
  }

  static Optional<SettingRun> full(int row, int round) {
    return Optional.of(SettingRun.failed(row, round, Outcome.HEAP_FULL, "full"));
  }

  private static JsonNode configure(List<String> arguments) {
    ObjectNode config = Json.MAPPER.createObjectNode().put("workload", "ring").put("mutators", 1);
    for (String argument : arguments) {
      String[] parts = argument.substring("--".length()).split("=", 2);
      config.put(parts[0], parts[1]);
    }
    String heap = config.path("heap").asString();
    if (!Quantities.isMultiple(heap)) {
      return config.put("heap", Quantities.parseBytes(heap));
    }
    double times = Quantities.parseMultiple(heap);
    return config.put("heapMultiple", times).put("peakLiveBytes", PEAK).put("heap", times * PEAK);
  }
}
