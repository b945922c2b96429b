package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import java.io.PrintWriter;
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
  Collector collector = Collector.GO;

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

  @Option(
      names = "--markers",
      paramLabel = "N",
      description = "1 to 64 (default: a quarter of the CPU).")
  @Nullable Integer markers;

  @Mixin HeapOption heap;

  @Option(
      names = "--gogc",
      paramLabel = "PERCENT",
      description = "How far the heap grows past the live set (default: 100).")
  @Nullable Integer gogc;

  @Option(
      names = "--pause",
      paramLabel = "PERCENT",
      description = "lua: start a cycle at this share of the live set (default: 200).")
  @Nullable Integer pause;

  @Option(
      names = "--stepmul",
      paramLabel = "PERCENT",
      description = "lua, ruby: bytes scanned for each 100 allocated (default: 200).")
  @Nullable Integer stepmul;

  @Option(
      names = "--unprotected",
      paramLabel = "SHARE",
      description = "ruby: the share of objects with no barrier, 0 to 1 (default: 0.02).")
  @Nullable Double unprotected;

  @Mixin StealingOptions stealing;

  NamedBarrier resolveBarrier() {
    return barrier == null ? NamedBarrier.of(collector.barrier()) : NamedBarrier.resolve(barrier);
  }

  /** Warns on {@code err} of each option that this collector has no use for. */
  HeapConfig.Builder toConfig(NamedBarrier resolved, PrintWriter err) {
    warnIfIgnored("--markers", markers, !collector.isIncremental(), err);
    warnIfIgnored("--gogc", gogc, collector != Collector.LUA, err);
    warnIfIgnored("--pause", pause, collector == Collector.LUA, err);
    warnIfIgnored("--stepmul", stepmul, collector.isIncremental(), err);
    warnIfIgnored("--unprotected", unprotected, collector == Collector.RUBY, err);
    HeapConfig.Builder config =
        HeapConfig.builder()
            .collector(collector)
            .barrier(resolved.barrier())
            .stealing(stealing.policy());
    apply("--stacks", stacks, config::stacks);
    apply("--markers", markers, config::markers);
    apply("--heap", heap.bytes(), config::capacity);
    apply("--gogc", gogc, config::gogc);
    apply("--pause", pause, config::pause);
    apply("--stepmul", stepmul, config::stepMultiplier);
    apply("--unprotected", unprotected, config::unprotected);
    apply("--deque-capacity", stealing.dequeCapacity, config::dequeCapacity);
    BarrierPrecheck.run(resolved, config.build().stacks(), err);
    return config;
  }

  private void warnIfIgnored(
      String option, @Nullable Object value, boolean applies, PrintWriter err) {
    if (value != null && !applies) {
      err.println("warning: " + option + " has no effect on the " + collector + " collector");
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
