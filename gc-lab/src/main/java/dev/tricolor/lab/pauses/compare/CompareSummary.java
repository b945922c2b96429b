package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.Csv;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.page.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A comparison in words: as text, as the rows of a CSV file, and as a page. */
public final class CompareSummary {
  private static final List<String> HEADINGS =
      List.of("setting", "mean", "95% interval", "against its baseline");

  private final CompareResult result;

  /** One figure for every setting, worded once for the text and the page. */
  private record Table(Figure figure, String title, Figure.Unit unit, List<List<String>> cells) {}

  private record PageData(
      List<Row> rows, List<String> headings, List<Table> tables, List<String> notes) {}

  public CompareSummary(CompareResult result) {
    this.result = result;
  }

  public String text(List<Figure> shown) {
    var text = new StringBuilder();
    List<Table> tables = tables(shown);
    int width =
        Stream.concat(
                tables.stream().map(Table::title),
                result.rows().stream().map(row -> "  " + row.setting().name() + "     "))
            .mapToInt(String::length)
            .max()
            .orElse(1);
    String layout = "%-" + width + "s %12s  %-26s %s";
    for (Table table : tables) {
      text.append(
              Quantities.format(layout, table.title(), HEADINGS.get(1), HEADINGS.get(2), "")
                  .stripTrailing())
          .append('\n');
      for (List<String> cells : table.cells()) {
        text.append(
                Quantities.format(
                        layout, "  " + cells.get(0), cells.get(1), cells.get(2), cells.get(3))
                    .stripTrailing())
            .append('\n');
      }
    }
    notes().forEach(note -> text.append(note).append('\n'));
    return text.toString();
  }

  public List<Map<String, @Nullable Object>> csv() {
    List<Map<String, @Nullable Object>> lines = new ArrayList<>();
    for (Row row : result.rows()) {
      ObjectNode line = Json.MAPPER.valueToTree(row);
      line.remove(List.of("arguments", "utilisation"));
      lines.add(Csv.flatten(line));
    }
    return lines;
  }

  public Page page() {
    String varied =
        result.config().vary().stream().map(Variation::option).collect(Collectors.joining(" and "));
    var data = new PageData(result.rows(), HEADINGS, tables(List.of(Figure.values())), notes());
    return new Page("Comparing " + varied, answer(), data)
        .withCharts()
        .with(CompareSummary.class, "compare.js");
  }

  private String answer() {
    List<String> clear =
        Stream.of(Figure.values()).filter(this::differsClearly).map(Figure::title).toList();
    long failed = result.rows().stream().filter(row -> row.error() != null).count();
    return (failed == 0 ? "" : failed + " of " + result.rows().size() + " settings failed. ")
        + (clear.isEmpty()
            ? "No figure shows a clear difference."
            : "The settings clearly differ in: " + String.join("; ", clear) + ".");
  }

  private boolean differsClearly(Figure figure) {
    return result.rows().stream()
        .map(row -> row.figures().get(figure))
        .anyMatch(
            estimate ->
                estimate != null
                    && (estimate.verdict() == Difference.HIGHER
                        || estimate.verdict() == Difference.LOWER));
  }

  private List<Table> tables(List<Figure> figures) {
    List<Row> rows = result.rows();
    return figures.stream()
        .filter(figure -> rows.stream().anyMatch(row -> row.figures().containsKey(figure)))
        .map(
            figure ->
                new Table(
                    figure,
                    figure.title(),
                    figure.unit(),
                    IntStream.range(0, rows.size())
                        .mapToObj(index -> cells(index, figure))
                        .toList()))
        .toList();
  }

  private List<String> cells(int index, Figure figure) {
    Row row = result.rows().get(index);
    Estimate estimate = row.figures().get(figure);
    if (estimate == null) {
      return List.of(label(index), row.error() == null ? "-" : "failed", "", "");
    }
    Interval value = estimate.value();
    String interval =
        value.low() == null || value.high() == null
            ? "none from one run"
            : figure.format(value.low()) + " to " + figure.format(value.high());
    String partial =
        value.samples() < row.runs()
            ? " (in " + value.samples() + " of " + row.runs() + " runs)"
            : "";
    return List.of(
        label(index),
        figure.format(value.mean()),
        interval + partial,
        judgement(estimate, row.setting().baseline()));
  }

  private static String judgement(Estimate estimate, @Nullable Integer baseline) {
    Interval ratio = estimate.ratio();
    if (baseline == null || estimate.verdict() == null) {
      return "";
    }
    if (ratio == null) {
      return estimate.verdict() + " against #" + (baseline + 1);
    }
    String interval =
        ratio.low() == null || ratio.high() == null
            ? ""
            : " (" + times(ratio.low()) + " to " + times(ratio.high()) + ")";
    return Quantities.format(
        "%s: %sx #%d%s", estimate.verdict(), times(ratio.mean()), baseline + 1, interval);
  }

  private static String times(double ratio) {
    return Quantities.format(ratio < 0.01 ? "%.2g" : ratio < 2 ? "%.3f" : "%.1f", ratio);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    Map<String, StringJoiner> warned = new LinkedHashMap<>();
    for (int index = 0; index < result.rows().size(); index++) {
      Row row = result.rows().get(index);
      if (row.error() != null) {
        notes.add(label(index) + " FAILED: " + row.error());
      } else if (row.status() == Row.Status.UNFINISHED) {
        notes.add(
            label(index) + " has " + row.runs() + " of its " + result.config().repeat() + " runs");
      }
      for (String warning : row.warnings()) {
        warned.computeIfAbsent(warning, first -> new StringJoiner(", ")).add("#" + (index + 1));
      }
    }
    warned.forEach((warning, rows) -> notes.add("in " + rows + ", " + warning));
    if (result.interrupted()) {
      notes.add("interrupted: these are the results so far");
    }
    return notes;
  }

  private String label(int index) {
    return "#" + (index + 1) + " " + result.rows().get(index).setting().name();
  }
}
