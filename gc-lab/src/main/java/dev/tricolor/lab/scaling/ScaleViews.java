package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;

import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.page.Page;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.workload.graph.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's result as text, as a page and as rows of CSV. */
public record ScaleViews(ScaleResult result) {

  public String text() {
    List<List<String>> table = Stream.concat(Stream.of(columns()), rows().stream()).toList();
    String layout =
        IntStream.range(0, columns().size())
            .map(column -> table.stream().mapToInt(row -> row.get(column).length()).max().orElse(1))
            .mapToObj(width -> "%" + width + "s")
            .collect(Collectors.joining("  ", "", "\n"));
    var text = new StringBuilder(String.join("\n", notes())).append("\n\n");
    table.forEach(row -> text.append(format(layout, row.toArray())));
    return text.append("\n").append(answer()).toString();
  }

  public Page page() {
    var data =
        Map.of(
            "result",
            result,
            "columns",
            columns(),
            "rows",
            rows(),
            "notes",
            notes(),
            "thread",
            result.config().thread());
    return new Page(
            (result.config().copies() ? "Copying " : "Marking ") + result.config().graph(),
            answer(),
            data)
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
    row.put("collector", result.config().collector());
    row.put("doubtful", point.doubtful());
    row.put("interrupted", result.interrupted());
    return row;
  }

  private String answer() {
    return result.outcome() == Outcome.DONE
        ? (result.interrupted() ? "Interrupted: these are the points so far. " : "")
            + result.conclusion().text()
        : "VIOLATION: the collector did not keep exactly the reachable objects.";
  }

  private List<String> notes() {
    ScaleConfig config = result.config();
    Profile graph = result.graph();
    List<String> notes = new ArrayList<>();
    Collections.addAll(
        notes,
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
            config.stealing().victim(), config.stealing().amount(), config.repeat()));
    notes.addAll(config.copies() ? copyingNotes() : modelNotes());
    if (result.points().stream().anyMatch(point -> !point.isSound())) {
      notes.add("A speed-up with a ? is doubtful, as the warnings explain, and decides nothing.");
    }
    return notes;
  }

  private List<String> modelNotes() {
    ScaleConfig config = result.config();
    return List.of(
        "Model costs in ns: scan %s a word, pop %s, steal %s, wake %s."
            .formatted(config.scanNs(), config.popNs(), config.stealNs(), config.wakeNs()),
        "The model leaves out memory bandwidth and NUMA, so real machines gain less.");
  }

  private List<String> copyingNotes() {
    return List.of(
        "Collector " + result.config().collector() + ". Copying has no model: all is measured.",
        "Copying reorders the graph: after the warm-up it lies as it was copied, not as it was"
            + " loaded, and a shuffled one is no longer shuffled.");
  }

  private List<String> columns() {
    return List.copyOf(cells(result.points().getFirst()).keySet());
  }

  private List<List<String>> rows() {
    return result.points().stream().map(point -> List.copyOf(cells(point).values())).toList();
  }

  private Map<String, String> cells(Point point) {
    boolean copies = result.config().copies();
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put(result.config().thread() + "s", count(point.markers()));
    cells.put("kind", point.kind().toString());
    cells.put("speed-up", format(point.isSound() ? "%.2f" : "%.2f?", point.speedup()));
    cells.put(copies ? "copy ms" : "mark ms", millis(point.markMs()));
    cells.put(
        "min-max",
        point.minMs() == null || point.maxMs() == null
            ? ""
            : millis(point.minMs()) + "-" + millis(point.maxMs()));
    if (!copies) {
      Double modelled = point.modelledSpeedup();
      cells.put("model", modelled == null ? "" : format("%.2f", modelled));
      cells.put("bound", format("%.1f", point.bound()));
    }
    cells.put("busy", format("%.0f%%", 100 * point.share(MarkerFigures::busyMs)));
    cells.put("steals", count(point.steals()));
    cells.put("tried", count((long) point.total(MarkerFigures::stealsTried)));
    return cells;
  }

  private static String millis(double millis) {
    return format(millis < 1 ? "%.3f" : millis < 10 ? "%.2f" : "%.1f", millis);
  }
}
