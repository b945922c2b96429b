package dev.tricolor.lab.correctness.stress;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.lab.scaling.Point;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Decides where threads are delayed, and for how long.
 *
 * <p>No one tempo finds every race: some need a marker that crawls, and others a mutator that does.
 * So each thread draws a tempo of its own for each cycle, from a delay at every step to almost
 * none.
 */
final class Delays implements Scheduler, HeapListener {
  /** The steps between two delays average 2 to the power of 0, 1, … or one less than this. */
  private static final int TEMPOS = 7;

  /** A thread speeds up after each so many delays, or a large heap would never finish a cycle. */
  private static final int DELAYS_PER_DOUBLING = 16;

  private static final int STORE_WEIGHT = 4;
  private static final int LONGEST_GAP_BITS = 24;
  private static final int LONGEST_DELAY_BITS = 6;
  private static final int LONGEST_LINGER = 256;

  private static final int STORES_PER_AMBUSH = 4;
  private static final int LONGEST_AMBUSH = 32;
  private static final int AMBUSH_GLANCE = 4;

  private final Interleaver interleaver;
  private final StackScanGap stackGap;
  private final SplittableRandom seeds;
  private final AtomicInteger round = new AtomicInteger();

  @SuppressWarnings("ThreadLocalUsage") // Its threads end with this object's heap.
  private final ThreadLocal<Pace> paces = ThreadLocal.withInitial(this::newPace);

  Delays(Interleaver interleaver, SplittableRandom seeds, StackScanGap stackGap) {
    this.stackGap = stackGap;
    this.interleaver = interleaver;
    this.seeds = seeds;
  }

  /** Has every thread draw a new tempo. */
  void changeTempo() {
    stackGap.beginRound(round.incrementAndGet());
  }

  boolean hasStackGap() {
    return stackGap.isOn();
  }

  /** One of the many small steps of a mutator or marker. It has no fence, which would hide bugs. */
  void step() {
    paces.get().step(1);
  }

  /** A store is about to begin. Most races are around one, so it draws more of the delays. */
  void beforeStore() {
    paces.get().step(STORE_WEIGHT);
  }

  /** Now and then, holds a mutator in mid-store until the very step that would race with it. */
  void ambush(BooleanSupplier rivalHasStepped) {
    if (paces.get().random.nextInt(STORES_PER_AMBUSH) == 0) {
      for (int i = 0; i < LONGEST_AMBUSH && !rivalHasStepped.getAsBoolean(); i++) {
        interleaver.holdBack(AMBUSH_GLANCE);
      }
    }
  }

  /** The gap between two phases of a cycle. There are few, so half of them get a delay. */
  void betweenPhases() {
    Pace pace = paces.get();
    if (pace.random.nextBoolean()) {
      pace.delay();
    }
  }

  @Override
  public void reach(Point point) {
    switch (point) {
      case BEFORE_SCAN -> {
        stackGap.awaitStacks();
        step();
      }
      case AFTER_SCAN, BEFORE_SWEEP, BEFORE_CLAIM, BEFORE_PUBLISH -> step();
      case BEFORE_STACK_SCAN -> beforeStackScan();
      default -> betweenPhases();
    }
  }

  /** A mutator may be slow to go on after a pause, while the markers get ahead. */
  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    if (cause == DelayCause.PAUSE && !stackGap.isOn()) {
      linger();
    }
  }

  @Override
  public Thread start(String name, Runnable body) {
    return interleaver.start(name, body);
  }

  @Override
  public boolean spin(int spun) {
    return interleaver.spin(spun);
  }

  /** Half of the time, a delay in which markers can blacken much of a small heap. */
  void linger() {
    SplittableRandom random = paces.get().random;
    if (random.nextBoolean()) {
      interleaver.holdBack(1 + random.nextInt(LONGEST_LINGER));
    }
  }

  private void beforeStackScan() {
    if (stackGap.isOn()) {
      stackGap.separateStacks();
    } else {
      linger();
    }
  }

  private synchronized Pace newPace() {
    return new Pace(seeds.split());
  }

  /** One thread's tempo. */
  private final class Pace {
    final SplittableRandom random;
    private int drawnFor = -1;
    private int tempo;
    private int delays;
    private int stepsLeft;

    Pace(SplittableRandom random) {
      this.random = random;
    }

    void step(int weight) {
      if (drawnFor != round.get()) {
        drawnFor = round.get();
        tempo = random.nextInt(TEMPOS);
        delays = 0;
        stepsLeft = gap();
      }
      stepsLeft -= weight;

      if (stepsLeft < 0) {
        delays++;
        stepsLeft = gap();
        delay();
      }
    }

    /** Each doubling of the length is half as likely, so a few delays outlast a whole phase. */
    void delay() {
      int doublings = Integer.numberOfTrailingZeros(random.nextInt());
      interleaver.holdBack(2 << Math.min(doublings, LONGEST_DELAY_BITS));
    }

    private int gap() {
      return random.nextInt(2 << Math.min(tempo + delays / DELAYS_PER_DOUBLING, LONGEST_GAP_BITS));
    }
  }
}
