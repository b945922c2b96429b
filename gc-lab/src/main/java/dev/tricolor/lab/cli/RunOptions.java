package dev.tricolor.lab.cli;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.pauses.run.HeapMultiple;
import dev.tricolor.lab.pauses.run.PeakLive;
import dev.tricolor.lab.pauses.run.RunConfig;
import dev.tricolor.lab.pauses.run.Timing;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe one run. */
final class RunOptions {
  private static final Duration DEFAULT_DURATION = Duration.ofSeconds(5);

  @Option(
      names = "--workload",
      paramLabel = "NAME[:KEY=VALUE,...]|FILE",
      description =
          "From 'tricolor list', a .java file, a dump, a graph or a trace (default: churn).")
  String workload = "churn";

  @Mixin RootsOption roots;

  @Option(
      names = "--mutators",
      paramLabel = "N",
      description =
          "1 to 256 (default: the cores that markers leave, or 1 for a workload that ends).")
  @Nullable Integer mutators;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Such as 10s (default: to the workload's end, or 5s).")
  @Nullable Duration duration;

  @Option(
      names = "--warmup",
      paramLabel = "TIME",
      description =
          "Unmeasured running first; up to 5 times as much while the JIT is busy (default: 1s).")
  Duration warmup = Duration.ofSeconds(1);

  @Option(
      names = "--rate",
      paramLabel = "OPS_PER_SECOND",
      description = "Start operations on a schedule, and time each from when it was due.")
  @Nullable String rate;

  @Option(names = "--latency", description = "Time each operation while running flat out.")
  boolean latency;

  @Option(
      names = "--recording",
      arity = "1",
      paramLabel = "true|false",
      description = "With false, only cycles are counted: it shows what recording costs.")
  boolean recording = true;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the workload (default: 1).")
  long seed = 1;

  @Option(
      names = "--verify",
      negatable = true,
      description =
          "Check every marking before its sweep (default: unless the barrier is known to be safe).")
  @Nullable Boolean verify;

  @Mixin CollectorOptions collector;

  @Option(
      names = "--peak-live",
      paramLabel = "SIZE",
      description = "What --heap 2.5x multiplies (default: measured first).")
  @Nullable String peakLive;

  /** Checks the options, and then reads the workload, which may take a while. */
  RunConfig toConfig(PeakLive peaks, PrintWriter err) {
    Range.MUTATORS.check(mutators);
    if (duration != null && duration.isZero()) {
      throw new BadInputException("--duration must be more than 0");
    }
    Timing timing = timing();
    NamedBarrier barrier = collector.resolveBarrier();
    Double times = collector.heap.multiple();
    Long givenPeak = givenPeak();
    HeapConfig.Builder builder =
        collector.toConfig(barrier, times == null ? collector.heap.bytes() : null, err);
    HeapConfig heap = builder.verify(shouldVerify(barrier, builder.build(), err)).build();
    NamedWorkload named = NamedWorkload.resolve(workload, roots.names, err);
    boolean ends = named.program().hasEnd();
    int spareCores = Runtime.getRuntime().availableProcessors() - heap.markers();
    int byDefault = ends ? 1 : Math.clamp(spareCores, 1, RunConfig.MAX_MUTATORS);
    int workers = Objects.requireNonNullElse(mutators, byDefault);
    HeapMultiple multiple =
        times == null
            ? null
            : new HeapMultiple(
                times, givenPeak != null ? givenPeak : peaks.of(named, roots.names, workers, seed));
    return RunConfig.of(
        named,
        barrier,
        multiple == null ? heap : multiple.size(heap),
        multiple,
        workers,
        duration == null && !ends ? DEFAULT_DURATION : duration,
        warmup,
        timing,
        seed);
  }

  private @Nullable Long givenPeak() {
    if (peakLive == null) {
      return null;
    }
    try {
      if (!collector.heap.isMultiple()) {
        throw new BadInputException("it needs a --heap that is a multiple, such as 2.5x");
      }
      long bytes = Quantities.parseBytes(peakLive);
      if (bytes < 1) {
        throw new BadInputException("it must be more than 0");
      }
      return bytes;
    } catch (BadInputException mistake) {
      throw new BadInputException("--peak-live: " + mistake.getMessage(), mistake);
    }
  }

  private Timing timing() {
    if (!recording && (rate != null || latency)) {
      throw new BadInputException("--rate and --latency need --recording true");
    }
    return new Timing(rate == null ? null : parseRate(rate), latency || rate != null, recording);
  }

  private static double parseRate(String text) {
    try {
      long rate = Quantities.parseCount(text);
      if (rate < 1) {
        throw new BadInputException("it must be at least 1, not " + text);
      }
      return (double) rate;
    } catch (BadInputException mistake) {
      throw new BadInputException("--rate: " + mistake.getMessage(), mistake);
    }
  }

  private boolean shouldVerify(NamedBarrier barrier, HeapConfig heap, PrintWriter err) {
    if (verify != null || RunConfig.isKnownSafe(barrier, heap)) {
      return Boolean.TRUE.equals(verify);
    }
    err.println(
        "warning: barrier "
            + (CollectorFacts.of(heap.collector()).hasMarkingBarrier()
                ? barrier + " with stacks " + heap.stacks()
                : heap.remembering())
            + " is not known to be safe here, so --verify is on");
    return true;
  }
}
