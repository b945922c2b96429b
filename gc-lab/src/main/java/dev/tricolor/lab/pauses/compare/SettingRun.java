package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.run.Cost;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One run of one setting.
 *
 * @param row the setting's index
 * @param error why it failed, in which case it has no figures
 */
public record SettingRun(
    int row,
    int round,
    Outcome outcome,
    @Nullable String error,
    Map<Figure, Double> figures,
    List<DelayFigures.Window> utilisation,
    List<String> warnings,
    @Nullable Cost cost) {
  public SettingRun {
    Objects.requireNonNull(outcome, "outcome");
    figures.values().forEach(value -> Objects.requireNonNull(value, "figure"));
    figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    utilisation = List.copyOf(utilisation);
    warnings = List.copyOf(warnings);
  }

  /** Reads the JSON of a run that succeeded. */
  static SettingRun of(int row, int round, JsonNode run) {
    return new SettingRun(
        row,
        round,
        Outcome.DONE,
        null,
        RunFigures.in(run),
        run.path("utilisation")
            .valueStream()
            .map(window -> Json.MAPPER.treeToValue(window, DelayFigures.Window.class))
            .toList(),
        run.path("warnings").valueStream().map(JsonNode::asString).toList(),
        run.has("cost") ? Json.MAPPER.treeToValue(run.path("cost"), Cost.class) : null);
  }

  /** Leaves out the rounds that lack the figure. */
  static Map<Integer, Double> byRound(
      List<SettingRun> trials, Function<SettingRun, @Nullable Double> figure) {
    Map<Integer, Double> values = new TreeMap<>();
    for (SettingRun trial : trials) {
      Double value = figure.apply(trial);
      if (value != null) {
        values.put(trial.round(), value);
      }
    }
    return values;
  }

  static SettingRun failed(int row, int round, Outcome outcome, String error) {
    return new SettingRun(row, round, outcome, error, Map.of(), List.of(), List.of(), null);
  }
}
