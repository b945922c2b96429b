package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.lab.result.Quantities;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects each comparison over the rounds, and prints them as a Markdown table. */
final class Scoreboard {
  private final Map<String, Figures> ratios = new LinkedHashMap<>();
  private final Map<String, Figures> values = new LinkedHashMap<>();

  /** Two costs from the same round. A ratio above 1 means that ours is the smaller. */
  void compare(String work, String against, double ours, double theirs) {
    ratios
        .computeIfAbsent(work + " | " + against, row -> new Figures())
        .add("ours", ours)
        .add("theirs", theirs)
        .add("ratio", theirs / ours);
  }

  /** As {@link #compare}, for two runs whose checksums must agree. */
  void compareRuns(String work, String against, Figures ours, Figures theirs, String metric) {
    if (ours.median("checksum") != theirs.median("checksum")) {
      throw new IllegalStateException("Tricolor and " + against + " did different work in " + work);
    }
    compare(work + ", " + metric, against, ours.median(metric), theirs.median(metric));
  }

  void note(String work, double value) {
    values.computeIfAbsent(work, row -> new Figures()).add("value", value);
  }

  @Override
  public String toString() {
    var text =
        new StringBuilder(
            "| Work | Against | Tricolor | Other | Other / Tricolor (range) |\n|---|---|--:|--:|--:|\n");
    ratios.forEach(
        (row, figures) ->
            text.append(
                Quantities.format(
                    "| %s | %,.1f | %,.1f | %s |\n",
                    row,
                    figures.median("ours"),
                    figures.median("theirs"),
                    spread(figures, "ratio"))));
    text.append("\n| Tricolor alone | Median (range) |\n|---|--:|\n");
    values.forEach(
        (row, figures) -> text.append("| " + row + " | " + spread(figures, "value") + " |\n"));
    return text.toString();
  }

  private static String spread(Figures figures, String name) {
    return Quantities.format(
        "%.2f (%.2f–%.2f)",
        figures.median(name), figures.percentile(name, 0), figures.percentile(name, 100));
  }
}
