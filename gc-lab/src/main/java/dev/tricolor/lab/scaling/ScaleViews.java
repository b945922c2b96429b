package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;

import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.page.Page;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.workload.graph.Profile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's result as text, as a page and as rows of CSV. */
public record ScaleViews(ScaleResult result) {

  private static final List<String> COLUMNS =
      List.of(
          "markers",
          "kind",
          "speed-up",
          "mark ms",
          "min-max",
          "model",
          "bound",
          "busy",
          "steals",
          "tried");

  public String text() {
    List<List<String>> table = Stream.concat(Stream.of(COLUMNS), rows().stream()).toList();
    String layout =
        IntStream.range(0, COLUMNS.size())
            .map(column -> table.stream().mapToInt(row -> row.get(column).length()).max().orElse(1))
            .mapToObj(width -> "%" + width + "s")
            .collect(Collectors.joining("  ", "", "\n"));
    var text = new StringBuilder(String.join("\n", notes())).append("\n\n");
    table.forEach(row -> text.append(format(layout, row.toArray())));
    return text.append("\n").append(answer()).toString();
  }

  public Page page() {
    var data = Map.of("result", result, "columns", COLUMNS, "rows", rows(), "notes", notes());
    return new Page("Marking " + result.config().graph(), answer(), data)
        .withCharts()
        .with(ScaleViews.class, "scale.css", "scale.js");
  }

  /** A row for each point, with its markers' figures summed. */
  public List<Map<String, @Nullable Object>> csv() {
    return result.points().stream().map(this::csvRow).toList();
  }

  private Map<String, @Nullable Object> csvRow(Point point) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("graph", result.config().graph());
    row.put("victim", result.config().stealing().victim());
    row.put("amount", result.config().stealing().amount());
    row.put("markers", point.markers());
    row.put("kind", point.kind());
    row.put("marked", point.marked());
    row.put("markMs", point.markMs());
    row.put("minMs", point.minMs());
    row.put("maxMs", point.maxMs());
    row.put("collectMs", point.collectMs());
    row.put("speedup", point.speedup());
    row.put("modelledSpeedup", point.modelledSpeedup());
    row.put("bound", point.bound());
    row.put("steals", point.steals());
    row.put("stealsTried", (long) point.total(MarkerFigures::stealsTried));
    row.put("busyMs", point.total(MarkerFigures::busyMs));
    row.put("idleMs", point.total(MarkerFigures::idleMs));
    row.put("terminationMs", point.total(MarkerFigures::terminationMs));
    row.put("overflows", (long) point.total(MarkerFigures::overflows));
    return row;
  }

  private String answer() {
    return result.outcome() == Outcome.DONE
        ? result.conclusion().text()
        : "VIOLATION: the markers did not mark exactly the reachable objects.";
  }

  private List<String> notes() {
    ScaleConfig config = result.config();
    Profile graph = result.graph();
    return List.of(
        format(
            "Graph %s: %s, %,d reachable, %s.",
            config.graph(),
            count(graph.objects(), "object"),
            graph.reachable(),
            count(graph.edges(), "edge")),
        format(
            "Depth %,d; the widest level has %s, the widest object %s.",
            graph.depth(),
            count(graph.widestLevel(), "object"),
            count(graph.widestObject(), "field")),
        format(
            "Victim %s, amount %s. A measured time is the median of %d.",
            config.stealing().victim(), config.stealing().amount(), config.repeat()),
        "Model costs in ns: scan "
            + config.scanNs()
            + " a word, pop "
            + config.popNs()
            + ", steal "
            + config.stealNs()
            + ", wake "
            + config.wakeNs()
            + ".",
        "The model leaves out memory bandwidth and NUMA, so real machines gain less.");
  }

  private List<List<String>> rows() {
    return result.points().stream().map(ScaleViews::row).toList();
  }

  private static List<String> row(Point point) {
    return List.of(
        count(point.markers()),
        point.kind().toString(),
        format("%.2f", point.speedup()),
        millis(point.markMs()),
        point.minMs() == null || point.maxMs() == null
            ? ""
            : millis(point.minMs()) + "-" + millis(point.maxMs()),
        point.modelledSpeedup() == null ? "" : format("%.2f", point.modelledSpeedup()),
        format("%.1f", point.bound()),
        format("%.0f%%", 100 * point.share(MarkerFigures::busyMs)),
        count(point.steals()),
        count((long) point.total(MarkerFigures::stealsTried)));
  }

  private static String millis(double millis) {
    return format(millis < 1 ? "%.3f" : millis < 10 ? "%.2f" : "%.1f", millis);
  }
}
