package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.harness.Watchdog;
import dev.tricolor.lab.workload.source.SourceFile;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is being stressed.
 *
 * @param heap with the options that were given, and the rest as they ship
 * @param markers unless they are drawn; likewise {@code mutators}
 * @param drawn the options, without their dashes, that each episode may choose for itself
 * @param workload the one that was given, or null for generated programs
 */
public record Subject(
    HeapConfig heap,
    NamedBarrier barrier,
    @Nullable Fault fault,
    int markers,
    int mutators,
    List<String> drawn,
    @Nullable Workload workload) {
  private static final List<Long> HEAPS = List.of(512L << 10, 1L << 20, 4L << 20, 16L << 20);

  /** More than a piece of a wide object, and more than two. */
  private static final List<Integer> GLOBALS = List.of(129, 300);

  /** The options that can be drawn for this collector, whatever the program. */
  public static List<String> drawable(Collector collector) {
    CollectorFacts facts = CollectorFacts.of(collector);
    List<String> options = new ArrayList<>(List.of("deque-capacity", "victim", "amount"));
    if (facts.hasThreads()) {
      options.add("markers");
    }
    facts
        .extremes()
        .forEach(
            (option, values) -> options.addAll(values.isEmpty() ? List.of() : List.of(option)));
    return options;
  }

  public boolean draws(String option) {
    return drawn.contains(option);
  }

  /** Whether the barrier is a user's with a field that is no constant, or with a lock. */
  boolean keepsState() {
    Class<?> type = barrier.barrier().getClass();
    return Watchdog.isUsers(type)
        && SourceFile.classesBeside(type).stream().anyMatch(Subject::keepsState);
  }

  /** The heap's size for one episode. */
  OptionalLong drawCapacity(Draws settings) {
    if (heap.hasFixedCapacity()) {
      return OptionalLong.of(heap.capacity());
    }
    return vary(settings, "heap", HEAPS.stream().filter(this::suitsGivenOptions).toList())
        .map(OptionalLong::of)
        .orElse(OptionalLong.empty());
  }

  HeapConfig.Builder configure(Episode episode) {
    Draws settings = episode.settings();
    HeapConfig.Builder config = heap.toBuilder().allocate(heap.allocates()).verify(true);
    drawCapacity(settings).ifPresent(config::capacity);
    Optional<Integer> drawnMarkers = vary(settings, "markers", List.of(1, 2, 3, 4));
    // Markers whose number nobody chose rest by the clock, which only a flat-out episode can allow.
    if (drawnMarkers.isPresent() || episode.kind() != EpisodeKind.FLAT_OUT || !draws("markers")) {
      config.markers(drawnMarkers.orElse(markers));
    }
    vary(settings, "deque-capacity", List.of(2, 4, 16, 256)).ifPresent(config::dequeCapacity);
    config.stealing(
        new Stealing(
            vary(settings, "victim", List.of(Stealing.Victim.values()))
                .orElse(heap.stealing().victim()),
            vary(settings, "amount", List.of(Stealing.Amount.values()))
                .orElse(heap.stealing().amount())));
    Map<String, List<?>> extremes = CollectorFacts.of(heap.collector()).extremes();
    for (CollectorFacts.OwnOption option : CollectorFacts.allOptions()) {
      vary(settings, option.name(), extremes.getOrDefault(option.name(), List.of()))
          .ifPresent(value -> option.setter().accept(config, value));
    }
    if (workload == null) {
      settings.vary("globals", GLOBALS).ifPresent(config::globals);
    }
    return config;
  }

  private boolean suitsGivenOptions(long capacity) {
    try {
      return heap.toBuilder().capacity(capacity).build().hasFixedCapacity();
    } catch (IllegalArgumentException tooSmall) {
      return false;
    }
  }

  private <T> Optional<T> vary(Draws settings, String option, List<T> others) {
    return draws(option) ? settings.vary(option, others) : Optional.empty();
  }

  private static boolean keepsState(Class<?> type) {
    return Stream.of(type.getDeclaredFields())
            .anyMatch(
                field ->
                    !field.isSynthetic()
                        && !(Modifier.isFinal(field.getModifiers())
                            && field.getType().isPrimitive()))
        || Stream.of(type.getDeclaredMethods())
            .anyMatch(method -> Modifier.isSynchronized(method.getModifiers()));
  }
}
