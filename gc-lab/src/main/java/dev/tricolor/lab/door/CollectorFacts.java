package dev.tricolor.lab.door;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.heap.Registry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a collector says of itself. Nothing else in the laboratory tells collectors apart. */
public final class CollectorFacts {
  private final Description description;

  private CollectorFacts(Description description) {
    this.description = description;
  }

  public static CollectorFacts of(Collector collector) {
    return new CollectorFacts(Registry.describe(collector));
  }

  /** A setting that only some collectors have. */
  public record OwnOption(
      String name,
      String label,
      String help,
      Class<?> type,
      BiConsumer<HeapConfig.Builder, Object> setter) {}

  /** This collector's own options, by name, with the values that are worth trying. */
  public Map<String, List<?>> extremes() {
    Map<String, List<?>> extremes = new LinkedHashMap<>();
    description.options().forEach(option -> extremes.put(option.name(), option.extremes()));
    return extremes;
  }

  /** The options of all collectors, each once. */
  public static List<OwnOption> allOptions() {
    return Stream.of(Collector.values())
        .flatMap(collector -> Registry.describe(collector).options().stream())
        .filter(option -> !option.isDerived())
        .distinct()
        .map(
            option ->
                new OwnOption(
                    option.name(), option.label(), help(option), option.type(), option.setter()))
        .toList();
  }

  /** The values of the collector's own options, by their keys in JSON. */
  public static Map<String, Object> settings(HeapConfig config) {
    Map<String, Object> settings = new LinkedHashMap<>();
    for (Tunable option : Registry.describe(config.collector()).options()) {
      settings.put(Labels.camelCase(option.name()), inJson(option.getter().apply(config)));
    }
    return settings;
  }

  public String summary() {
    return description.summary();
  }

  /** What a verified cycle has shown. */
  public String invariants() {
    return description.invariants();
  }

  public boolean takes(String option) {
    return description.takes(option);
  }

  /** Whether an option belongs to a rule of growth, which a heap that is filled does without. */
  public static boolean onlySizesTheHeap(String option) {
    return Set.of("gogc", "pause", "minor-mul").contains(option);
  }

  /** Whether it fills any {@code --heap}, and then does without {@code --gogc}. */
  public boolean fillsAFixedHeap() {
    return description.has(Trait.FILLS_FIXED_HEAP);
  }

  /** Whether it has threads, which {@code --markers} counts. */
  public boolean hasThreads() {
    return description.has(Trait.THREADS);
  }

  /** Whether they work while mutators do. */
  public boolean isConcurrent() {
    return description.has(Trait.CONCURRENT);
  }

  /** Whether {@code --barrier} and {@code --stacks} mean anything to it. */
  public boolean hasMarkingBarrier() {
    return description.has(Trait.MARKING_BARRIER);
  }

  public boolean isGenerational() {
    return description.has(Trait.GENERATIONAL);
  }

  /** Whether objects may change their addresses. */
  public boolean moves() {
    return copies() || description.has(Trait.COMPACTS);
  }

  /** Whether they do so while mutators run. */
  public boolean movesConcurrently() {
    return description.pauses().contains(PauseKind.RELOCATE_START);
  }

  /** Whether they may with these options, under which a compactor may be off. */
  public boolean movesUnder(HeapConfig config) {
    return moves() && (config.compact() || !takes("compact"));
  }

  /** Whether it traces by copying. */
  public boolean copies() {
    return description.has(Trait.COPIES);
  }

  /** Whether it frees objects between its cycles too. */
  public boolean counts() {
    return description.has(Trait.COUNTS);
  }

  /** Whether every cycle is one pause. */
  public boolean onlyStopsTheWorld() {
    return description.pauses().equals(Set.of(PauseKind.FULL));
  }

  private static String help(Tunable option) {
    List<Collector> users =
        Stream.of(Collector.values())
            .filter(collector -> of(collector).takes(option.name()))
            .toList();
    Object byDefault =
        option.getter().apply(HeapConfig.builder().collector(users.getFirst()).build());
    return users.stream().map(String::valueOf).collect(Collectors.joining(", "))
        + ": "
        + option.meaning()
        + " (default: "
        + (byDefault instanceof Long bytes ? (bytes >> 20) + "m" : byDefault)
        + ").";
  }

  private static Object inJson(Object value) {
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}
