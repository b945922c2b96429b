package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.fault.Replacement;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.harness.Watchdog;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.workload.TraceReplay;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One seed on a heap of its own: the workload runs while verified cycles follow each other. */
final class SeedRun {
  private static final long GLANCE_MILLIS = 2;

  /** A few objects, so that mutators get in between an incremental collector's steps. */
  private static final long FIRST_STEP_BYTES = 64;

  private final Experiment experiment;
  private final StressConfig config;
  private final long seed;
  private final SplittableRandom random;
  private final Interleaver interleaver;
  private final Delays delays;
  private final Journal journal = new Journal();
  private final CycleCounts counts = new CycleCounts();
  private final LabHeap heap;
  private final Watchdog watchdog;
  private final StressWorkers workers;
  private volatile RunResult.@Nullable GraphFigures graph;
  private volatile RunResult.@Nullable Survivors survivors;
  private volatile boolean finished;

  private SeedRun(Experiment experiment, long seed) {
    this.experiment = experiment;
    this.config = experiment.config();
    this.seed = seed;
    random = new SplittableRandom(seed);
    interleaver = config.schedule().interleaver(random.split());
    delays =
        new Delays(
            interleaver, random.split(), new StackScanGap(interleaver, this::stacksArePending));
    HeapConfig heapConfig =
        experiment.heap().toBuilder()
            .barrier(new DelayedBarrier(experiment.barrier().barrier(), delays))
            .allocate(experiment.heap().allocates())
            .verify(true)
            .listener(counts)
            .listener(delays)
            .build();
    heap =
        new LabHeap(
            heapConfig,
            new StressSeams(
                delays,
                journal,
                this::cyclesStarted,
                config.fault() == null ? Replacement.NONE : config.fault().replacement()));
    watchdog = Watchdog.over(heap, experiment.barrier(), false);
    workers = new StressWorkers(heap, experiment.program(), delays);
  }

  static SeedResult run(Experiment experiment, long seed, BooleanSupplier interrupted) {
    return new SeedRun(experiment, seed).supervise(interrupted);
  }

  /** The calling thread takes no part in the schedule. It only waits for the end. */
  private SeedResult supervise(BooleanSupplier interrupted) {
    double wallMs;
    try {
      heap.startThread("cycles", this::driveCycles);
      interleaver.begin();
      while (!finished && heap.failure().isEmpty() && !interrupted.getAsBoolean()) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GLANCE_MILLIS));
      }
      wallMs = counts.elapsedMs();
    } finally {
      heap.stop(null);
      interleaver.end();
      watchdog.closeHeap();
    }
    // A faulty part can trip up a marker before the verifier has had its look.
    Ending ending = Ending.of(watchdog.failure(), config.fault() != null, !finished);
    return result(ending, counts.figures(wallMs, workers.figures()));
  }

  private void driveCycles() {
    setUp();
    Double duration = config.durationMs();
    counts.restart();
    watchdog.expectProgressWhile(() -> true);
    workers.start(config.mutators(), random, duration != null);
    while (!workers.hasFinished() && (duration == null || counts.elapsedMs() < duration)) {
      delays.changeTempo();
      letMutatorsRun();
      if (config.collector().isIncremental()) {
        collectInSteps();
      } else {
        collect();
      }
    }
    workers.dismiss();
    if (experiment.program() instanceof TraceReplay) {
      countSurvivors();
    }
    finished = true;
  }

  /** Or the next cycle could start before any has woken, and never catch one in mid-operation. */
  private void letMutatorsRun() {
    while (heap.runningMutators() == 0 && !workers.hasFinished()) {
      heap.checkRunning();
      interleaver.holdBack(1);
    }
    delays.linger();
  }

  private void setUp() {
    try (Mutator mutator = heap.attach()) {
      experiment.program().setUp(mutator, config.mutators(), seed);
    }
    collect();
    graph = RunResult.GraphFigures.of(experiment.program(), counts.lastCycle());
  }

  private void countSurvivors() {
    collect();
    try (Mutator mutator = heap.attach()) {
      survivors = RunResult.Survivors.of(counts.lastCycle(), mutator);
    }
  }

  private void collect() {
    try (Mutator mutator = heap.attach()) {
      mutator.collect();
    }
  }

  /** {@link Mutator#collect} would mark everything in one step, where no barrier can matter. */
  private void collectInSteps() {
    long number = heap.startCycle(Cause.REQUEST);
    long bytes = FIRST_STEP_BYTES;
    do {
      delays.betweenPhases();
      bytes += bytes / 16;
    } while (heap.step(bytes));
    heap.finishCycle(number);
  }

  private boolean stacksArePending() {
    return heap.hasUnscannedStack();
  }

  private long cyclesStarted() {
    return heap.cyclesStarted();
  }

  private SeedResult result(Ending ending, StressFigures figures) {
    Violation violation = ending.violation();
    boolean provedNothing = ending.outcome() == Outcome.DONE && figures.cycles() == 0;
    return new SeedResult(
        seed,
        provedNothing ? Outcome.INCONCLUSIVE : ending.outcome(),
        ending.interrupted() && ending.outcome() == Outcome.DONE,
        figures,
        graph,
        survivors,
        violation,
        violation == null
            ? null
            : journal.historyOf(
                violation.object(), heap.globals(), experiment.barrier().barrier().usesColors()),
        ending.error(),
        experiment.command() + " --seed " + seed);
  }
}
