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
import java.util.function.Consumer;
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

  NamedBarrier resolveBarrier() {
    return barrier == null ? NamedBarrier.of(collector().barrier()) : NamedBarrier.resolve(barrier);
  }

  /** Warns on {@code err} of each option that this collector has no use for. */
  HeapConfig.Builder toConfig(NamedBarrier resolved, PrintWriter err) {
    return toConfig(resolved, heap.bytes(), err);
  }

  /** With this capacity, or with none. */
  HeapConfig.Builder toConfig(NamedBarrier resolved, @Nullable Long capacity, PrintWriter err) {
    CollectorFacts facts = CollectorFacts.of(collector());
    warnIfIgnored("--markers", markers, facts.hasThreads(), err);
    warnIfIgnored("--barrier", barrier, facts.hasMarkingBarrier(), err);
    warnIfIgnored("--stacks", stacks, facts.hasMarkingBarrier(), err);
    warnIfIgnored("--allocate", allocate.color(), facts.hasMarkingBarrier(), err);
    HeapConfig.Builder config =
        HeapConfig.builder()
            .collector(collector())
            .barrier(resolved.barrier())
            .stealing(stealing.policy());
    apply("--stacks", stacks, config::stacks);
    apply("--allocate", allocate.color(), config::allocate);
    apply("--markers", markers, config::markers);
    apply("--heap", capacity, bytes -> config.capacity(bytes).build());
    own.forEachGiven(
        (option, value) -> {
          if (heap.isMultiple() && CollectorFacts.onlySizesTheHeap(option.name())) {
            err.println("warning: --" + option.name() + " has no effect when --heap is a multiple");
          } else if (option.name().equals("pinned")
              && facts.takes("pinned")
              && !own.isGiven("compact")) {
            err.println("warning: --pinned has no effect without --compact");
          } else {
            warnIfIgnored("--" + option.name(), value, facts.takes(option.name()), err);
          }
          apply(
              "--" + option.name(),
              value,
              given -> {
                option.setter().accept(config, given);
                config.build();
              });
        });
    apply("--deque-capacity", stealing.dequeCapacity, config::dequeCapacity);
    BarrierPrecheck.run(resolved, config.build().stacks(), err);
    return config;
  }

  private void warnIfIgnored(
      String option, @Nullable Object value, boolean applies, PrintWriter err) {
    if (value != null && !applies) {
      err.println(IgnoredOptions.warning(option, List.of(collector().toString())));
    }
  }

  private static <T> void apply(String option, @Nullable T value, Consumer<T> setter) {
    try {
      if (value != null) {
        setter.accept(value);
      }
    } catch (IllegalArgumentException | BadInputException mistake) {
      throw new BadInputException(option + ": " + mistake.getMessage(), mistake);
    }
  }
}
