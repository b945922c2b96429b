package dev.tricolor.lab.run;

import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.internal.cycle.Ledger;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.heap.Seams;
import dev.tricolor.concurrent.internal.thread.Clock;
import dev.tricolor.lab.workload.GraphChurn;
import dev.tricolor.lab.workload.GraphLoader;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a workload on a heap of its own: set up, warm up, measure. */
public final class Run {
  private static final long GLANCE_MILLIS = 20;

  /** How long an interrupted workload gets to finish its operation. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final RunConfig config;
  private final BooleanSupplier interrupted;
  private final Recorder recorder = new Recorder();
  private final CollectedHeap heap;
  private RunResult.@Nullable GraphFigures graph;

  private Run(RunConfig config, BooleanSupplier interrupted) {
    this.config = config;
    this.interrupted = interrupted;
    this.heap =
        new CollectedHeap(config.heapConfig().toBuilder().listener(recorder).build(), Seams.NONE);
  }

  /** Runs to the end, or until {@code interrupted} says so. */
  public static RunResult execute(RunConfig config, BooleanSupplier interrupted) {
    var run = new Run(config, interrupted);
    try {
      run.prepare();
      return run.measure();
    } finally {
      run.heap.close();
    }
  }

  private void prepare() {
    Workload program = config.workload().program();
    alone(mutator -> program.setUp(mutator, config.mutators(), config.seed()));
    alone(Mutator::collect);
    CycleReport loaded = recorder.last();
    if (isGoing() && loaded != null && program instanceof GraphChurn churn) {
      graph =
          new RunResult.GraphFigures(
              churn.graph().objects(), loaded.sizes().liveObjects() - GraphLoader.OWN_OBJECTS);
    }
    if (config.warmupMs() > 0) {
      work(new Shift(heap, config, true), config.warmupMs());
      alone(Mutator::collect);
    }
  }

  private RunResult measure() {
    Clock clock = heap.parts().events().clock();
    Ledger ledger = heap.cycle().ledger();
    var shift = new Shift(heap, config, config.durationMs() != null);
    long allocatedBefore = ledger.allocatedBytes();
    long frozenBefore = clock.frozenNanos();
    long start = clock.now();
    recorder.setRecording(true);
    work(shift, Objects.requireNonNullElse(config.durationMs(), Double.POSITIVE_INFINITY));
    recorder.setRecording(false);
    long nanos = Math.max(1, clock.now() - start);
    long frozen = clock.frozenNanos() - frozenBefore;
    long allocated = ledger.allocatedBytes() - allocatedBefore;
    boolean mayBeCorrupt =
        !config.verify() && !RunConfig.isKnownSafe(config.barrier(), config.heapConfig());
    return new RunResult(
        config,
        Ending.of(heap.failure().orElse(null), mayBeCorrupt, interrupted.getAsBoolean()),
        (nanos + frozen) / 1e6,
        frozen / 1e6,
        shift.figures(),
        graph,
        allocated,
        allocated * 1e9 / nanos,
        recorder.collections());
  }

  /** Runs a task as the only mutator. */
  private void alone(Consumer<Mutator> task) {
    var done = new CountDownLatch(1);
    whileGoing(
        () -> {
          heap.parts()
              .threads()
              .start(
                  "set-up",
                  () -> {
                    try (Mutator mutator = heap.attach()) {
                      task.accept(mutator);
                    }
                    done.countDown();
                  });
          await(done, Double.POSITIVE_INFINITY, this::isGoing);
        });
  }

  private void work(Shift shift, double millis) {
    whileGoing(
        () -> {
          CountDownLatch finished = shift.start();
          await(finished, millis, this::isGoing);
          shift.callTime();
          await(finished, Double.POSITIVE_INFINITY, this::isGoing);
          await(finished, GRACE_NANOS / 1e6, () -> true);
        });
  }

  private void whileGoing(Runnable stage) {
    try {
      if (isGoing()) {
        stage.run();
      }
    } catch (HeapStoppedException stopped) {
      // It stopped between our look and a thread's start. The heap keeps the cause for the result.
    }
  }

  private boolean isGoing() {
    return heap.failure().isEmpty() && !interrupted.getAsBoolean();
  }

  private static void await(CountDownLatch done, double millis, BooleanSupplier keepWaiting) {
    long start = System.nanoTime();
    try {
      for (double left = millis;
          left > 0 && keepWaiting.getAsBoolean();
          left = millis - (System.nanoTime() - start) / 1e6) {
        if (done.await((long) (Math.min(left, GLANCE_MILLIS) * 1e6), TimeUnit.NANOSECONDS)) {
          return;
        }
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while the workload ran", interrupt);
    }
  }
}
