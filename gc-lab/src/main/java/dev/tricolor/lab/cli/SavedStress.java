package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.correctness.stress.Schedule;
import dev.tricolor.lab.correctness.stress.SeedResult;
import dev.tricolor.lab.correctness.stress.StressConfig;
import dev.tricolor.lab.correctness.stress.episode.EpisodeKind;
import dev.tricolor.lab.correctness.stress.shrink.Script;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.SavedResult;
import dev.tricolor.lab.result.StrictJson;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What {@code stress --json} wrote, as the options and the script that repeat it. */
final class SavedStress {
  private static final List<String> SAME_NAME =
      List.of("collector", "barrier", "stacks", "allocate", "fault", "mutators", "markers", "heap");

  private final Path file;
  private final JsonNode result;
  private final JsonNode config;
  private final Collector collector;

  SavedStress(Path file) {
    this.file = file;
    this.result = SavedResult.parse(file);
    this.config = result.path("config");
    String command = SavedResult.commandOf(file, result);
    if (!command.equals("stress")) {
      throw new BadInputException(file + ": this is not a result of stress, but of " + command);
    }
    // A setting that is missing would take its default, and another run would be repeated.
    collector = read("/config", StressConfig.class).collector();
  }

  /** Null unless the result has a shrunk loss. */
  @Nullable Script script() {
    if (!result.has("shrunk")) {
      return null;
    }
    Script script = read("/shrunk/script", Script.class);
    try {
      script.validate();
      return script;
    } catch (IllegalArgumentException damage) {
      throw new BadInputException(file + ": its script is damaged: " + damage.getMessage(), damage);
    }
  }

  /** Each option that was not drawn, by its name without the dashes. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    SAME_NAME.forEach(name -> options.put(name, text(config.path(name))));

    CollectorFacts facts = CollectorFacts.of(collector);
    for (CollectorFacts.OwnOption own : CollectorFacts.allOptions()) {
      options.put(
          own.name(),
          facts.takes(own.name()) ? text(config.path(Labels.camelCase(own.name()))) : "");
    }
    if (config.path("drawn").isEmpty()) {
      // Nothing says which of them were given, and giving a default can change a collector's
      // policy.
      CollectorFacts.settings(HeapConfig.builder().collector(collector).build())
          .forEach(
              (key, shipped) ->
                  options
                      .entrySet()
                      .removeIf(
                          option ->
                              Labels.camelCase(option.getKey()).equals(key)
                                  && option.getValue().equals(shipped.toString())));
    }
    options.put("victim", text(config.at("/stealing/victim")));
    options.put("amount", text(config.at("/stealing/amount")));
    options.put("deque-capacity", text(config.path("dequeCapacity")));
    options.put("workload", text(config.path("workload")));
    options.put(
        "roots",
        config.path("roots").valueStream().map(SavedStress::text).collect(Collectors.joining(",")));
    options.put("schedule", text(config.path("schedule")));
    options.put(
        "duration",
        config.path("durationMs").isNumber()
            ? Math.round(config.path("durationMs").doubleValue() * 1e3) + "us"
            : "");
    options.put("seed", String.valueOf(failedSeed()));
    config.path("drawn").forEach(drawn -> options.remove(text(drawn)));
    if (result.has("episode") && read("/episode/kind", EpisodeKind.class).takesTurns()) {
      options.put("schedule", Schedule.SEEDED.toString());
    }
    if (!facts.hasMarkingBarrier()) {
      options.keySet().removeAll(List.of("barrier", "stacks", "allocate"));
    }
    if (!facts.hasThreads()) {
      options.remove("markers");
    }
    options.values().removeIf(String::isEmpty);
    return options;
  }

  private long failedSeed() {
    String repeat = read("/repeat", String.class);
    return Stream.of(read("/runs", SeedResult[].class))
        .filter(run -> run.repeat().equals(repeat))
        .map(SeedResult::seed)
        .findFirst()
        .orElseGet(() -> read("/config/seed", Long.class));
  }

  private <T> T read(String pointer, Class<T> type) {
    return StrictJson.read(file, result, pointer, type);
  }

  private static String text(JsonNode value) {
    return value.isValueNode() && !value.isNull() ? value.asString() : "";
  }
}
