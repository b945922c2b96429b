package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.CollectorFacts;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The option that is most likely to help against a {@link Reason}. Each is a phrase to follow
 * "try".
 */
final class Advice {
  /** A heap this full is held back by its capacity, even if half of that is kept to copy into. */
  private static final double BOUND_BY_CAPACITY = 0.4;

  private final RunConfig config;
  private final CollectorFacts facts;
  private final long peakHeapBytes;

  Advice(RunConfig config, long peakHeapBytes) {
    this.config = config;
    this.facts = CollectorFacts.of(config.collector());
    this.peakHeapBytes = peakHeapBytes;
  }

  /** What would make such a delay shorter. */
  String toShorten(Reason reason) {
    return switch (reason.kind()) {
      case STACK_SLOTS ->
          reason.pause() != null && !isLastResort(reason) && config.mutators() > 1
              ? concurrent() + ", where a stack holds up only its own mutator"
              : "a shallower stack, since every collector scans it whole while its mutator waits";
      case REMEMBERED_FIELDS -> againstRemembered(reason);
      case LIVE_OBJECTS, SWEEPING -> againstTracing(reason);
      case BEHIND -> moreRoom(reason);
      case CASCADE -> "a collector that traces, such as --collector " + Collector.GO;
      case REQUEST -> "not asking for collections";
      case PAGE_FAULT ->
          "building the workload's data in its set-up, since only a heap that grows takes page faults";
      case UNEXPLAINED -> "a longer --warmup";
      case NO_CORE -> moreCores("a machine with nothing else running");
      case SAFEPOINT -> moreCores("putting the workload's long waits inside blocking()");
    };
  }

  /** What would make all such delays together take less. */
  String toLessen(Reason reason) {
    return switch (reason.kind()) {
      case STACK_SLOTS, LIVE_OBJECTS, SWEEPING, UNEXPLAINED -> moreRoom(reason);
      default -> toShorten(reason);
    };
  }

  private String againstRemembered(Reason reason) {
    if (reason.pause() == PauseKind.MARK_END) {
      return concurrent() + ", which scans nothing twice";
    }
    if (!facts.takes("remember")) {
      return "--collector "
          + Collector.NURSERY
          + " --remember card, which reads only around each store";
    }
    return String.valueOf(config.collectorSettings().get("remember")).equals("object")
        ? "--remember card, which reads only around each store"
        : "a smaller --nursery";
  }

  private String againstTracing(Reason reason) {
    if (reason.pause() == PauseKind.STEP && facts.takes("stepmul")) {
      return "a lower --stepmul";
    }
    if (isLastResort(reason)) {
      return moreRoom(reason);
    }
    return youngOption(reason)
        .map(option -> "a smaller --" + option)
        .orElse(concurrent() + ", which marks and sweeps while the program runs");
  }

  /** Whether it stopped the world for a whole collection only because it had run out of room. */
  private boolean isLastResort(Reason reason) {
    return reason.pause() == PauseKind.FULL && !facts.onlyStopsTheWorld();
  }

  /** Under {@code go} itself, only another barrier or stack policy brings work into a pause. */
  private String concurrent() {
    return config.collector() == Collector.GO
        ? "--barrier " + Collector.GO.barrier() + " --stacks once"
        : "--collector " + Collector.GO;
  }

  private String moreRoom(Reason reason) {
    boolean isBound =
        config.multiple() != null
            || (config.fixedHeap() && peakHeapBytes > BOUND_BY_CAPACITY * config.heap());
    if (isBound) {
      return "a larger --heap";
    }
    Optional<String> ofGrowth =
        config.fixedHeap() && facts.fillsAFixedHeap()
            ? Optional.empty()
            : firstTaken("gogc", "pause", "major-mul", "threshold");
    return "a larger --" + youngOption(reason).or(() -> ofGrowth).orElse("heap");
  }

  /** For a minor: what sets how much is young. */
  private Optional<String> youngOption(Reason reason) {
    return firstTaken("nursery", "minor-mul", "threshold")
        .filter(option -> reason.pause() == PauseKind.MINOR);
  }

  private Optional<String> firstTaken(String... options) {
    return Stream.of(options).filter(facts::takes).findFirst();
  }

  private String moreCores(String otherwise) {
    int cores = Runtime.getRuntime().availableProcessors();
    if (config.threads() <= cores || cores == 1) {
      return otherwise;
    }
    return (config.mutators() >= config.markers() ? "fewer --mutators" : "fewer --markers")
        + ", so that each thread has a core";
  }
}
