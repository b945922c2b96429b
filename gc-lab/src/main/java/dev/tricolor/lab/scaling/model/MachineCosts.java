package dev.tricolor.lab.scaling.model;

import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** Times the real deque and a real wake-up on this machine, in nanoseconds. */
public final class MachineCosts {
  private static final int ROUNDS = 600;
  private static final int DEQUES = 64;
  private static final int BATCHES_PER_ROUND = 500;
  private static final long SETTLING_NANOS = 100_000;

  private final GrayDeque[] deques =
      Stream.generate(() -> new GrayDeque(1 << 10)).limit(DEQUES).toArray(GrayDeque[]::new);
  private final long[] entries = new long[Marker.BATCH];
  private final Semaphore bell = new Semaphore(0);
  private final double[] pops = new double[ROUNDS];
  private final double[] steals = new double[ROUNDS];
  private final double[] wakes = new double[ROUNDS];
  private volatile long rungAt;
  private volatile int roundsFilled;

  private MachineCosts() {
    Arrays.fill(entries, 1);
  }

  public static MachineCosts measure() {
    var costs = new MachineCosts();
    Thread.ofPlatform().daemon().name("calibration").start(costs::fillWhenRung);
    for (int round = 0; round < ROUNDS; round++) {
      costs.timeRound(round);
    }
    return costs;
  }

  public double pop() {
    return typical(pops);
  }

  public double steal() {
    return typical(steals);
  }

  public double wake() {
    return typical(wakes);
  }

  /** This thread never parks, so that the other one wakes on another core if there is one. */
  @SuppressWarnings("ThreadPriorityCheck") // With one core, the other thread needs our turn.
  private void timeRound(int round) {
    long start = System.nanoTime();
    pushAndPop(deques[0]);
    pops[round] = (System.nanoTime() - start) / (double) (BATCHES_PER_ROUND * Marker.BATCH);
    while (!bell.hasQueuedThreads() || System.nanoTime() - start < SETTLING_NANOS) {
      Thread.yield();
    }
    rungAt = System.nanoTime();
    bell.release();
    while (roundsFilled == round) {
      Thread.yield();
    }
    start = System.nanoTime();
    stealFromEach();
    steals[round] = (System.nanoTime() - start) / (double) DEQUES;
  }

  private void pushAndPop(GrayDeque deque) {
    for (int batch = 0; batch < BATCHES_PER_ROUND; batch++) {
      deque.push(entries, entries.length);
      deque.pop(entries, 0, entries.length);
    }
  }

  private void stealFromEach() {
    for (GrayDeque deque : deques) {
      deque.steal();
    }
  }

  private void fillWhenRung() {
    for (int round = 0; round < ROUNDS; round++) {
      bell.acquireUninterruptibly();
      wakes[round] = (double) (System.nanoTime() - rungAt);
      for (GrayDeque deque : deques) {
        deque.push(entries, 1);
      }
      roundsFilled = round + 1;
    }
  }

  /** The median of the second half. The first half warms the code up. */
  private static double typical(double[] samples) {
    return Arrays.stream(samples, ROUNDS / 2, ROUNDS).sorted().toArray()[ROUNDS / 4];
  }
}
