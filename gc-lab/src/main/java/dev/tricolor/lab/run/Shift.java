package dev.tricolor.lab.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;

/** One stretch of a workload on all its mutators: the warm-up, or the measured run. */
final class Shift {
  private final CollectedHeap heap;
  private final Workload program;
  private final boolean repeats;
  private final List<Hand> hands = new ArrayList<>();
  private final CountDownLatch finished;
  private volatile boolean timeIsUp;

  /** With {@code repeats}, a workload that ends starts again until the time is up. */
  Shift(CollectedHeap heap, RunConfig config, boolean repeats) {
    this.heap = heap;
    this.program = config.workload().program();
    this.repeats = repeats;
    this.finished = new CountDownLatch(config.mutators());
    var seeds = new SplittableRandom(config.seed());
    for (int index = 0; index < config.mutators(); index++) {
      hands.add(new Hand(index, seeds.nextLong()));
    }
  }

  /** Returns what counts down to the end of the shift. */
  CountDownLatch start() {
    hands.forEach(hand -> heap.parts().threads().start("worker-" + hand.index, hand::work));
    return finished;
  }

  void callTime() {
    timeIsUp = true;
  }

  RunResult.WorkloadFigures figures() {
    return new RunResult.WorkloadFigures(
        hands.stream().mapToLong(hand -> hand.checksum).sum(),
        hands.stream().mapToLong(hand -> hand.operations).sum());
  }

  /** One worker. Its own thread writes its counts, when it finishes. */
  private final class Hand {
    final int index;
    final long seed;
    volatile long checksum;
    volatile long operations;

    Hand(int index, long seed) {
      this.index = index;
      this.seed = seed;
    }

    void work() {
      // Made on this thread, so that it shares no cache line with another worker's.
      var worker = new CountingWorker(index, new SplittableRandom(seed));
      long sum = 0;
      try {
        do {
          try (Mutator mutator = heap.attach()) {
            sum += program.run(mutator, worker);
          }
        } while (repeats && !timeIsUp);
      } catch (RuntimeException | Error failure) {
        heap.parts().threads().stop(failure);
      } finally {
        checksum = sum;
        operations = worker.operations;
        finished.countDown();
      }
    }
  }

  private final class CountingWorker implements Workload.Worker {
    private final int index;
    private final SplittableRandom random;
    private long operations;

    CountingWorker(int index, SplittableRandom random) {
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
      if (timeIsUp) {
        return false;
      }
      operations++;
      return true;
    }
  }
}
