package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.measure.Noise;
import dev.tricolor.lab.result.Csv;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.page.Page;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A comparison in words: as text, as the rows of a CSV file, and as a page. */
public final class CompareSummary {
  private static final List<String> HEADINGS =
      List.of("setting", "mean", "95% interval", "against its baseline");

  private final CompareResult result;
  private final CostSummary costs;

  /** One figure for every setting, worded once for the text and the page. */
  private record Table(Figure figure, String title, Figure.Unit unit, List<List<String>> cells) {}

  private record PageData(
      List<Row> rows,
      List<String> headings,
      List<Table> tables,
      List<String> remarks,
      List<String> notes,
      List<String> warnings,
      CostSummary.@Nullable PageData costs) {}

  public CompareSummary(CompareResult result) {
    this.result = result;
    this.costs = new CostSummary(result);
  }

  /** With no figures named, it shows the headlines, unless the table of costs has every row. */
  public String text(List<Figure> shown) {
    var text = new StringBuilder();
    boolean costsShowAll = result.rows().stream().allMatch(row -> row.setting().multiple() != null);
    List<Table> tables = tables(shown.isEmpty() && !costsShowAll ? Figure.HEADLINES : shown);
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
    List<String> findings = new ArrayList<>();
    if (costs.applies()) {
      text.append(costs.text());
      findings.add(costs.standings().headline());
      findings.addAll(costs.standings().details());
    }
    Stream.of(findings, remarks(shown, tables), notes(), warnings())
        .flatMap(List::stream)
        .forEach(note -> text.append(note).append('\n'));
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
    return page(List.of());
  }

  /** It draws the named figures, after any that are asked for. */
  public Page page(List<Figure> shown) {
    List<Figure> drawn = Stream.concat(shown.stream(), Figure.named().stream()).distinct().toList();
    List<Table> tables = tables(drawn);
    String varied =
        result.config().vary().stream().map(Variation::option).collect(Collectors.joining(" and "));
    var data =
        new PageData(
            result.rows().stream().map(row -> row.withOnly(drawn)).toList(),
            HEADINGS,
            tables,
            remarks(shown, tables),
            notes(),
            warnings(),
            costs.applies() ? costs.pageData() : null);
    JsonNode workload = result.config().common().get("workload");
    String title =
        costs.applies()
            ? "Cost against memory" + (workload == null ? "" : " on " + workload.asString(""))
            : "Comparing " + varied;
    return new Page(title, answer(drawn), data)
        .withCharts()
        .with(CompareSummary.class, "costs.css", "labels.js", "costs.js", "compare.js");
  }

  private String answer(List<Figure> drawn) {
    long failed = result.rows().stream().filter(row -> row.status() == Row.Status.FAILED).count();
    String failures =
        failed == 0 ? "" : failed + " of " + result.rows().size() + " settings failed. ";
    return failures + (costs.applies() ? costs.standings().headline() : differences(drawn));
  }

  private String differences(List<Figure> drawn) {
    List<String> clear =
        drawn.stream()
            .filter(figure -> judged(figure).anyMatch(Estimate::isClear))
            .map(Figure::title)
            .toList();
    List<Estimate> judged = drawn.stream().flatMap(this::judged).toList();
    long tooFew = judged.stream().filter(each -> each.verdict() == Difference.TOO_FEW_RUNS).count();
    boolean lacksRounds = 2 * tooFew > judged.size();
    if (!clear.isEmpty()) {
      return "The settings clearly differ in: "
          + String.join("; ", clear)
          + (lacksRounds ? ". The rounds are too few to judge most other figures." : ".");
    }
    if (judged.isEmpty()) {
      return "No setting has a baseline to be judged against.";
    }
    return lacksRounds
        ? "The rounds are too few to tell whether the settings differ."
        : "No figure shows a clear difference.";
  }

  /** The estimates of a figure that have a verdict. */
  private Stream<Estimate> judged(Figure figure) {
    return result.rows().stream()
        .flatMap(row -> Stream.ofNullable(row.figures().get(figure)))
        .filter(estimate -> estimate.verdict() != null);
  }

  /** What a reader must know to take these tables rightly. */
  private List<String> remarks(List<Figure> asked, List<Table> tables) {
    if (result.rows().stream().allMatch(row -> row.figures().isEmpty())) {
      return List.of();
    }
    List<String> remarks = new ArrayList<>();
    asked.stream()
        .filter(figure -> tables.stream().noneMatch(table -> table.figure().equals(figure)))
        .forEach(figure -> remarks.add("no run has " + figure + whyNone(figure)));
    List<Estimate> judged = tables.stream().map(Table::figure).flatMap(this::judged).toList();
    if (judged.stream().anyMatch(estimate -> estimate.verdict() == Difference.TOO_FEW_RUNS)) {
      remarks.add(
          "a figure that is in too few rounds has no verdict: that takes "
              + Estimate.FEWEST_ROUNDS);
    }
    if (judged.size() > 1 && judged.stream().anyMatch(Estimate::isClear)) {
      remarks.add(
          "where settings do not differ, chance still makes one verdict in 20 look clear, and there are "
              + judged.size());
    }
    if (result.rows().stream().allMatch(row -> row.setting().isVerified())) {
      remarks.add("every setting ran with --verify, which leaves the caches cold after each cycle");
    }
    return remarks;
  }

  private String whyNone(Figure figure) {
    boolean timed =
        result.rows().stream().anyMatch(row -> row.figures().containsKey(Figure.LATENCY_MAX));
    if (!timed && figure.path().matches("(latency|meteredLatency)\\..*")) {
      return ": it needs --latency or --rate";
    }
    return figure.samplesNeeded() > 1
        ? ": it needs " + Quantities.count(figure.samplesNeeded(), "sample")
        : "";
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
      return List.of(label(index), row.absence(), "", "");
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
    if (baseline == null || estimate.verdict() == null) {
      return "";
    }
    return estimate.verdict()
        + (estimate.ratio() == null
            ? " against #" + (baseline + 1)
            : ": " + estimate.describeRatio("x #" + (baseline + 1)));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int index = 0; index < result.rows().size(); index++) {
      Row row = result.rows().get(index);
      if (row.status() == Row.Status.FAILED) {
        notes.add(label(index) + " FAILED: " + row.error());
      } else if (row.status() == Row.Status.UNFINISHED) {
        notes.add(
            label(index) + " has " + row.runs() + " of its " + result.config().repeat() + " runs");
      }
    }
    long crowded =
        result.rows().stream()
            .filter(row -> row.warnings().contains(Noise.WAITED_FOR_A_CORE))
            .count();
    if (costs.applies() && 2 * crowded > result.rows().size()) {
      notes.add(
          "the machine was busy in most settings, so wall-clock overheads and latencies are not to be trusted");
    }
    if (result.interrupted()) {
      notes.add("interrupted: these are the results so far");
    }
    return notes;
  }

  /** One for each kind. Where rows differ in what follows the colon, that is left to the JSON. */
  private List<String> warnings() {
    Map<String, Set<String>> rowsByKind = new LinkedHashMap<>();
    Map<String, String> wording = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    for (int index = 0; index < result.rows().size(); index++) {
      Row row = result.rows().get(index);
      if (row.status() == Row.Status.DOES_NOT_FIT) {
        warnings.add("in #" + (index + 1) + ", " + row.error());
      }
      for (String warning : row.warnings()) {
        String kind = warning.split(":", 2)[0];
        rowsByKind.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add("#" + (index + 1));
        wording.merge(kind, warning, (one, other) -> one.equals(other) ? one : kind);
      }
    }
    rowsByKind.forEach(
        (kind, rows) -> warnings.add("in " + String.join(", ", rows) + ", " + wording.get(kind)));
    return warnings;
  }

  private String label(int index) {
    return result.rows().get(index).label(index);
  }
}
