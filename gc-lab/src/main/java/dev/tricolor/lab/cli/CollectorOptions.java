package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose and size a collector. */
final class CollectorOptions {
  @Option(
      names = "--collector",
      paramLabel = "NAME",
      description = "A preset from 'tricolor list' (default: go).")
  @Nullable Collector given;

  private Collector byDefault = Collector.GO;
  private boolean mayCompact;

  @Option(
      names = "--barrier",
      paramLabel = "NAME|FILE.java",
      description = "Overrides the preset's barrier.")
  @Nullable String barrier;

  @Option(
      names = "--stacks",
      paramLabel = "once|snapshot|rescan",
      description = "Overrides the preset's stack policy.")
  @Nullable StackPolicy stacks;

  @Mixin AllocateOption allocate;

  @Option(
      names = "--markers",
      paramLabel = "N",
      description = "1 to 64 (default: a quarter of the CPU).")
  @Nullable Integer markers;

  @Mixin HeapOption heap;

  @Mixin OwnOptions own;

  @Mixin StealingOptions stealing;

  /** For a command that declares only some of these options. */
  static CollectorOptions of(
      Collector collector,
      @Nullable String barrier,
      @Nullable StackPolicy stacks,
      AllocateOption allocate,
      OwnOptions own) {
    var options = new CollectorOptions();
    options.given = collector;
    options.barrier = barrier;
    options.stacks = stacks;
    options.allocate = allocate;
    options.own = own;
    options.heap = new HeapOption();
    options.stealing = new StealingOptions();
    return options;
  }

  void defaultTo(Collector collector) {
    byDefault = collector;
  }

  private Collector collector() {
    return Objects.requireNonNullElse(given, byDefault);
  }

  /** For a command that chooses by itself whether to compact. */
  void expectCompaction() {
    mayCompact = true;
  }

  /** The barrier that will run. */
  NamedBarrier resolveBarrier() {
    return inForce(barrier == null ? null : NamedBarrier.resolve(barrier));
  }

  /** The barrier that was chosen, unless the collector has no use for one. */
  NamedBarrier inForce(@Nullable NamedBarrier chosen) {
    return chosen != null && CollectorFacts.of(collector()).hasMarkingBarrier()
        ? chosen
        : NamedBarrier.of(collector().barrier());
  }

  /** Leaves out each option that this collector has no use for, and warns of it on {@code err}. */
  HeapConfig.Builder toConfig(NamedBarrier resolved, PrintWriter err) {
    return toConfig(resolved, heap.bytes(), err);
  }

  /** With this capacity, or with none. */
  HeapConfig.Builder toConfig(NamedBarrier resolved, @Nullable Long capacity, PrintWriter err) {
    CollectorFacts facts = CollectorFacts.of(collector());
    HeapConfig.Builder config =
        HeapConfig.builder()
            .collector(collector())
            .barrier(resolved.barrier())
            .stealing(stealing.policy());
    String noThreads = facts.hasThreads() ? null : onThisCollector();
    String noBarrier = facts.hasMarkingBarrier() ? null : onThisCollector();
    var given = new GivenOptions(config, err);
    given.set("--markers", markers, noThreads, HeapConfig.Builder::markers);
    given.set("--barrier", barrier, noBarrier, (builder, alreadyResolved) -> {});
    given.set("--stacks", stacks, noBarrier, HeapConfig.Builder::stacks);
    given.set("--allocate", allocate.color(), noBarrier, HeapConfig.Builder::allocate);
    given.set("--heap", capacity, null, HeapConfig.Builder::capacity);
    own.forEachGiven(
        (option, value) ->
            given.set("--" + option.name(), value, whenIgnored(option.name()), option.setter()));
    given.set("--deque-capacity", stealing.dequeCapacity, null, HeapConfig.Builder::dequeCapacity);
    BarrierPrecheck.run(resolved, config.build().stacks(), err);
    return config;
  }

  /** What leaves one of the collectors' own options without effect, or null if it has one. */
  private @Nullable String whenIgnored(String option) {
    if (heap.isMultiple() && CollectorFacts.onlySizesTheHeap(option)) {
      return "when --heap is a multiple";
    }
    if (!CollectorFacts.of(collector()).takes(option)) {
      return onThisCollector();
    }
    boolean compacts = mayCompact || own.isGiven("compact");
    return option.equals("pinned") && !compacts ? "without --compact" : null;
  }

  private String onThisCollector() {
    return IgnoredOptions.on(List.of(collector().toString()));
  }

  private record GivenOptions(HeapConfig.Builder config, PrintWriter err) {
    /** A value that is ignored must still be in range, so it is set on a spare configuration. */
    <T> void set(
        String option,
        @Nullable T value,
        @Nullable String whenIgnored,
        BiConsumer<HeapConfig.Builder, T> setter) {
      if (value == null) {
        return;
      }
      try {
        if (whenIgnored == null) {
          setter.accept(config, value);
          config.build();
        } else {
          err.println(IgnoredOptions.warning(option, whenIgnored));
          setter.accept(HeapConfig.builder(), value);
        }
      } catch (IllegalArgumentException | BadInputException mistake) {
        throw new BadInputException(option + ": " + mistake.getMessage(), mistake);
      }
    }
  }
}
