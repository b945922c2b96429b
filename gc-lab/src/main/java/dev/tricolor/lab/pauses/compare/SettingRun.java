package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.run.Cost;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    figures = Map.copyOf(figures).isEmpty() ? Map.of() : new EnumMap<>(figures);
    utilisation = List.copyOf(utilisation);
    warnings = List.copyOf(warnings);
  }

  /** Reads the JSON of a run that succeeded. */
  static SettingRun of(int row, int round, JsonNode run) {
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      figure.in(run).ifPresent(value -> figures.put(figure, value));
    }
    return new SettingRun(
        row,
        round,
        Outcome.DONE,
        null,
        figures,
        run.path("utilisation")
            .valueStream()
            .map(window -> Json.MAPPER.treeToValue(window, DelayFigures.Window.class))
            .toList(),
        run.path("warnings").valueStream().map(JsonNode::asString).toList(),
        run.has("cost") ? Json.MAPPER.treeToValue(run.path("cost"), Cost.class) : null);
  }

  static SettingRun failed(int row, int round, Outcome outcome, String error) {
    return new SettingRun(row, round, outcome, error, Map.of(), List.of(), List.of(), null);
  }
}
