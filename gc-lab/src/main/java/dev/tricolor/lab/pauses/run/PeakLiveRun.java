package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.door.LiveGauge;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.harness.Watchdog;
import dev.tricolor.lab.pauses.measure.EventQueue;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import java.io.PrintWriter;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Finds a workload's peak live bytes. Its workers run one after another, so that no race changes
 * the answer, and what each adds is summed, since in a real run they may all peak at once.
 */
final class PeakLiveRun implements AutoCloseable {
  // A workload with no end has settled when it has allocated its peak, and at least this much, or
  // done this many operations, without the peak rising by a hundredth.
  private static final long SETTLING_BYTES = 16 << 20;
  private static final long SETTLING_OPERATIONS = 10_000_000;

  /** One that has added this much and not settled is taken to grow for ever. */
  private static final long MOST_GROWTH = 1 << 30;

  private static final long STALL_SECONDS = 10;

  private final Workload program;
  private final int workers;
  private final long seed;
  private final EventQueue events = new EventQueue(true);
  private final LiveGauge gauge = new LiveGauge(events);
  private final LabHeap heap = gauge.heap();
  private final Watchdog watchdog =
      Watchdog.over(heap, NamedBarrier.of(BuiltInBarrier.NONE), false);
  private final Supervisor supervisor;
  private volatile long base;
  private long lastProgress;
  private long lastProgressAt;

  PeakLiveRun(Workload program, int workers, long seed, PrintWriter err) {
    this.program = program;
    this.workers = workers;
    this.seed = seed;
    this.supervisor =
        new Supervisor(
            heap, events, this::hasStalled, warning -> err.println("warning: " + warning));
  }

  long measure() {
    alone(mutator -> program.setUp(mutator, workers, seed));
    long setUp = gauge.peak();
    long before = restart();
    long first = before + addedByWorkers();
    // A run follows its warm-up, and so meets whatever that has left in the globals.
    long left = restart();
    long second = left > before + first / 100 ? left + addedByWorkers() : 0;
    return Math.max(setUp, Math.max(first, second));
  }

  @Override
  public void close() {
    events.abandon();
    watchdog.closeHeap();
  }

  private long addedByWorkers() {
    var seeds = new SplittableRandom(seed);
    long added = 0;
    for (int index = 0; index < workers; index++) {
      long before = restart();
      var worker = new SettlingWorker(index, new SplittableRandom(seeds.nextLong()));
      alone(mutator -> program.run(mutator, worker));
      added += gauge.peak() - before;
    }
    return added;
  }

  private long restart() {
    alone(mutator -> base = gauge.restart(mutator, workers));
    return base;
  }

  private void alone(Consumer<Mutator> task) {
    lastProgressAt = System.nanoTime();
    supervisor.alone(task.andThen(Mutator::collect));
    Ending ending = Ending.of(watchdog.failure(), false, false);
    if (ending.outcome() == Outcome.HEAP_FULL) {
      throw unmeasurable("they do not fit in this machine's memory");
    }
    if (ending.error() != null) {
      throw new IllegalStateException(ending.error());
    }
  }

  /** Workers that wait for each other cannot run one after another. */
  private boolean hasStalled() {
    long progress = heap.progress();
    if (progress != lastProgress) {
      lastProgress = progress;
      lastProgressAt = System.nanoTime();
    } else if (workers > 1
        && System.nanoTime() - lastProgressAt > TimeUnit.SECONDS.toNanos(STALL_SECONDS)) {
      heap.stop(
          unmeasurable(
              "each worker must run alone for that, and one has allocated nothing in "
                  + STALL_SECONDS
                  + " s"));
    }
    return false;
  }

  private static BadInputException unmeasurable(String cause) {
    return new BadInputException(
        "the peak live bytes cannot be measured: "
            + cause
            + ". Give --peak-live, or give --heap a size");
  }

  /** Calls time on a workload with no end, by what it has allocated and never by the clock. */
  private final class SettlingWorker implements Workload.Worker {
    private final int index;
    private final SplittableRandom random;
    private final boolean ends = program.hasEnd();
    private long level;
    private long levelSince;
    private long operationsAtLevel;
    private boolean hasSettled;

    SettlingWorker(int index, SplittableRandom random) {
      this.index = index;
      this.random = random;
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public SplittableRandom random() {
      return random;
    }

    @Override
    public boolean next() {
      if (ends || hasSettled) {
        return ends;
      }
      long peak = gauge.peak();
      if (peak > level + level / 100) {
        level = peak;
        levelSince = heap.allocatedBytes();
        operationsAtLevel = 0;
      }
      if (peak - base > MOST_GROWTH) {
        heap.stop(unmeasurable("they were still growing at " + Quantities.bytes((double) peak)));
        return false;
      }
      hasSettled =
          heap.allocatedBytes() - levelSince > Math.max(peak, SETTLING_BYTES) / workers
              || ++operationsAtLevel > SETTLING_OPERATIONS;
      return !hasSettled;
    }
  }
}
