package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.pauses.measure.Latencies;
import dev.tricolor.lab.pauses.measure.RunQueue;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** One stretch of a workload on all its mutators: a round of the warm-up, or the measured run. */
final class WorkloadRound {
  private final LabHeap heap;
  private final RunConfig config;
  private final long repeatNanos;
  private final double period;
  private final Latencies latencies;
  private final CountDownLatch finished;
  private final LongAdder checksum = new LongAdder();
  private final LongAdder operations = new LongAdder();
  private final LongAdder overdue = new LongAdder();
  private final LongAdder coreWaitNanos = new LongAdder();

  private volatile boolean timeIsUp;

  /**
   * Makes a round that has not started.
   *
   * @param repeatMillis for how long a workload that ends starts again, unless time is called
   * @param rate operations a second for all the workers together, or null to run flat out
   */
  WorkloadRound(LabHeap heap, RunConfig config, double repeatMillis, @Nullable Double rate) {
    this.heap = heap;
    this.config = config;
    this.repeatNanos = (long) (repeatMillis * 1e6);
    this.period = rate == null ? 0 : 1e9 * config.mutators() / rate;
    this.latencies = new Latencies(config.timing().latency() ? config.mutators() : 0, rate != null);
    this.finished = new CountDownLatch(config.mutators());
  }

  /** Returns what counts down to the end of the round. */
  CountDownLatch start() {
    var seeds = new SplittableRandom(config.seed());
    for (int i = 0; i < config.mutators(); i++) {
      int index = i;
      long seed = seeds.nextLong();
      // Each worker is made on its own thread, so that it shares no cache line with another.
      heap.startThread("worker-" + index, () -> work(newWorker(index, seed)));
    }
    return finished;
  }

  void callTime() {
    timeIsUp = true;
  }

  boolean isTimeUp() {
    return timeIsUp;
  }

  Latencies latencies() {
    return latencies;
  }

  RunResult.WorkloadFigures figures(long nanos) {
    return new RunResult.WorkloadFigures(
        checksum.sum(),
        operations.sum(),
        operations.sum() * 1e9 / nanos,
        period == 0 ? null : overdue.sum());
  }

  @Nullable Double coreWaitShare(long nanos) {
    return RunQueue.IS_VISIBLE ? coreWaitNanos.doubleValue() / config.mutators() / nanos : null;
  }

  private CountingWorker newWorker(int index, long seed) {
    if (!config.timing().latency()) {
      return new CountingWorker(index, seed, this);
    }

    double phase = (double) index / config.mutators();
    return new TimedWorker(index, seed, this, heap, latencies.of(index), period, phase);
  }

  private void work(CountingWorker worker) {
    long start = System.nanoTime();
    long waitedBefore = RunQueue.waitedNanos();
    try {
      do {
        try (Mutator mutator = heap.attach(worker.index())) {
          checksum.add(worker.run(config.workload().program(), mutator));
        }
      } while (!timeIsUp && System.nanoTime() - start < repeatNanos);
      coreWaitNanos.add(RunQueue.waitedNanos() - waitedBefore);
    } catch (RuntimeException | Error failure) {
      heap.stop(failure);
    } finally {
      operations.add(worker.operations());
      overdue.add(worker.overdue());

      finished.countDown();
    }
  }
}
