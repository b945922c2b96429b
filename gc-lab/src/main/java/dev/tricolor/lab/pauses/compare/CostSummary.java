package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a comparison says of cost against memory, worded once for the text and the page. */
final class CostSummary {
  private static final String COLLECTOR = "collector";

  private final CompareResult result;
  private final Contest contest;
  private final List<Study> studies;
  private final Standings standings;

  /**
   * The rows that did the same work, and so share a baseline.
   *
   * @param title what sets it apart from other studies, if anything does
   */
  record Study(String title, List<Line> lines) {}

  /** The rows that differ only in their heaps, by index. */
  record Line(String name, List<Integer> rows) {}

  record PageData(
      List<Study> studies,
      Figure latency,
      String latencyTitle,
      boolean knowsTheNoise,
      List<String> details,
      List<List<String>> table) {}

  CostSummary(CompareResult result) {
    this.result = result;
    this.contest = new Contest(result.rows(), result.trials());
    this.studies =
        grouped(sized(), row -> row(row).setting().work()).values().stream()
            .map(this::study)
            .toList();
    this.standings = new Standings(studies.stream().flatMap(this::rivals).toList(), contest);
  }

  /** Whether any heap is a multiple. */
  boolean applies() {
    return !studies.isEmpty();
  }

  PageData pageData() {
    return new PageData(
        studies,
        contest.latency(),
        contest.latency().inSentence(),
        contest.knowsTheNoise(),
        standings.details(),
        table());
  }

  String text() {
    List<List<String>> table = table();
    String layout =
        IntStream.range(0, table.getFirst().size())
            .map(
                column ->
                    table.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(1))
            .mapToObj(width -> "%-" + width + "s")
            .collect(Collectors.joining("  "));
    return table.stream()
        .map(cells -> Quantities.format(layout, cells.toArray()).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  Standings standings() {
    return standings;
  }

  /** The lines at each size of heap, or if there is only one line, its sizes. */
  private Stream<Standings.Rivals> rivals(Study study) {
    boolean isOneLine = study.lines().size() == 1;
    Map<Double, Map<String, Integer>> bySize = new TreeMap<>();
    for (Line line : study.lines()) {
      for (int index : line.rows()) {
        double size = Objects.requireNonNull(row(index).setting().multiple());
        if (row(index).overhead() != null) {
          bySize
              .computeIfAbsent(isOneLine ? 0 : size, first -> new LinkedHashMap<>())
              .merge(
                  isOneLine ? "a heap of " + Quantities.multiple(size) : line.name(),
                  index,
                  Math::min);
        }
      }
    }
    Line first = study.lines().getFirst();
    String with = study.title().isEmpty() ? "" : " with " + study.title();
    return bySize.entrySet().stream()
        .map(
            size ->
                new Standings.Rivals(
                    (isOneLine ? "For " + first.name() : "At " + Quantities.multiple(size.getKey()))
                        + with,
                    size.getValue(),
                    row(first.rows().getFirst()).setting().config().has("rate")));
  }

  /** The headings, and then a row for each setting. */
  private List<List<String>> table() {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "setting",
            "heap",
            "wall-clock overhead",
            "CPU overhead",
            contest.latency().inSentence(),
            "unbeaten"));
    sized().forEach(index -> table.add(cells(index)));
    return table;
  }

  private List<String> cells(int index) {
    Row row = row(index);
    Overhead overhead = row.overhead();
    Estimate latency = row.figures().get(contest.latency());

    DoubleFunction<String> times = value -> Quantities.format("%.2f", value);
    return List.of(
        row.label(index),
        Quantities.bytes(row.setting().config().path("heap").asDouble(0)),
        overhead == null ? row.absence() : describe(overhead.wallInterval(), times),
        overhead == null ? "" : describe(overhead.cpuInterval(), times),
        latency == null ? "" : describe(latency.value(), contest.latency()::format),
        !Boolean.TRUE.equals(row.unbeaten())
            ? ""
            : contest.knowsTheNoise() ? "yes" : "too few runs");
  }

  private static String describe(Interval value, DoubleFunction<String> format) {
    return format.apply(value.mean())
        + (value.low() == null || value.high() == null
            ? ""
            : " (" + format.apply(value.low()) + " to " + format.apply(value.high()) + ")");
  }

  /** An option that varies within the study names its lines, and one that does not names it. */
  private Study study(List<Integer> rows) {
    List<Variation> vary = result.config().vary();
    Map<Boolean, List<Integer>> byVarying =
        IntStream.range(0, vary.size())
            .filter(
                option -> vary.get(option).values().size() > 1 && !vary.get(option).isOf("heap"))
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    option ->
                        grouped(rows, row -> result.config().choice(row, option)).size() > 1));
    List<Integer> within = byVarying.getOrDefault(true, List.of());
    List<Line> lines = new ArrayList<>();
    grouped(
            rows,
            row ->
                within.isEmpty()
                    ? row(row).setting().config().path(COLLECTOR).asString("")
                    : name(row, within))
        .forEach((name, own) -> lines.add(new Line(name, own)));
    return new Study(name(rows.getFirst(), byVarying.getOrDefault(false, List.of())), lines);
  }

  private String name(int row, List<Integer> options) {
    var name = new StringJoiner(" ");
    for (int option : options) {
      Variation variation = result.config().vary().get(option);
      name.add(
          (variation.isOf(COLLECTOR) ? "" : variation.option() + "=")
              + result.config().choice(row, option));
    }
    return name.toString();
  }

  private List<Integer> sized() {
    return IntStream.range(0, result.rows().size())
        .filter(row -> row(row).setting().multiple() != null)
        .boxed()
        .toList();
  }

  private Row row(int index) {
    return result.rows().get(index);
  }

  private static <K> Map<K, List<Integer>> grouped(List<Integer> rows, Function<Integer, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
