package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.correctness.stress.Schedule;
import dev.tricolor.lab.correctness.stress.episode.EpisodeKind;
import dev.tricolor.lab.correctness.stress.shrink.Script;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Names;
import dev.tricolor.lab.result.shard.ShardFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What {@code stress --json} wrote, as the options and the script that repeat it. */
final class SavedStress {
  private static final List<String> SAME_NAME =
      List.of("collector", "barrier", "stacks", "allocate", "fault", "mutators", "markers", "heap");

  private final Path file;
  private final JsonNode result;
  private final JsonNode config;

  SavedStress(Path file) {
    this.file = file;
    this.result = ShardFile.parse(file);
    this.config = result.path("config");
    String command = result.path(result.has("merged") ? "merged" : "command").asString("");
    if (!command.equals("stress")
        || result.path("schema").asInt(0) != Json.SCHEMA
        || !config.path("collector").isString()) {
      throw new BadInputException(file + ": this is not a result of stress, schema " + Json.SCHEMA);
    }
  }

  /** Null unless the result has a shrunk loss. */
  @Nullable Script script() {
    JsonNode saved = result.at("/shrunk/script");
    if (saved.isMissingNode()) {
      return null;
    }
    try {
      Script script = Json.MAPPER.treeToValue(saved, Script.class);
      script.validate();
      return script;
    } catch (JacksonException | IllegalArgumentException | NullPointerException damage) {
      String cause =
          damage instanceof JacksonException json
              ? json.getOriginalMessage()
              : damage instanceof NullPointerException ? "a part is missing" : damage.getMessage();
      throw new BadInputException(file + ": its script is damaged: " + cause, damage);
    }
  }

  /** Each option that was not drawn, by its name without the dashes. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    SAME_NAME.forEach(name -> options.put(name, text(config.path(name))));
    Collector collector =
        Names.choose("collector", text(config.path("collector")), List.of(Collector.values()));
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
    options.put("seed", text(failedRun().orElse(config).path("seed")));
    config.path("drawn").forEach(drawn -> options.remove(text(drawn)));
    if (Stream.of(EpisodeKind.values())
        .anyMatch(
            kind ->
                kind.takesTurns() && kind.toString().equals(text(result.at("/episode/kind"))))) {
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

  private Optional<JsonNode> failedRun() {
    return result
        .path("runs")
        .valueStream()
        .filter(run -> run.path("repeat").equals(result.path("repeat")))
        .findFirst();
  }

  private static String text(JsonNode value) {
    return value.isValueNode() && !value.isNull() ? value.asString() : "";
  }
}
