package dev.tricolor.lab.correctness.stress.schedule;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.DelayCause;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Threads run in parallel, and sleep where the races are. Some races need a marker that crawls, and
 * others a mutator that does, so each thread draws a tempo for each cycle.
 */
public final class Delays implements Interleaver {
  private static final long STEP_NANOS = 12_000;

  /** The steps between two delays average 2 to the power of 0, 1, … or one less than this. */
  private static final int TEMPOS = 9;

  /** A thread speeds up after each so many delays, or a large heap would never finish a cycle. */
  private static final int DELAYS_PER_DOUBLING = 4;

  private static final int LONGEST_GAP_BITS = 24;
  private static final int LONGEST_DELAY_BITS = 5;
  private static final int LONGEST_LINGER = 64;
  private static final int AMBUSHES_PER_ROUND = 3;
  private static final int LONGEST_AMBUSH = 8;

  private final SplittableRandom seeds;
  private final AtomicInteger round = new AtomicInteger();
  private final AtomicLong phases = new AtomicLong();
  private volatile boolean active;

  @SuppressWarnings("ThreadLocalUsage") // Its threads end with this object's heap.
  private final ThreadLocal<Pace> paces = ThreadLocal.withInitial(this::newPace);

  public Delays(SplittableRandom seeds) {
    this.seeds = seeds;
  }

  @Override
  public void setActive(boolean on) {
    active = on;
  }

  @Override
  public void newRound() {
    round.incrementAndGet();
  }

  @Override
  public void before(@Nullable Mutator mutator, Object operation) {
    if (mutator == null) {
      paces.get().delayHalfOfTheTime();
    } else {
      step();
    }
  }

  @Override
  public void step() {
    paces.get().step();
  }

  @Override
  public void stepBefore(BooleanSupplier rivalHasStepped) {
    Pace pace = paces.get();
    pace.step();
    if (pace.ambushes > 0 && pace.random.nextInt(4) == 0 && !rivalHasStepped.getAsBoolean()) {
      pace.ambushes--;
      for (int i = 0; i < LONGEST_AMBUSH && !rivalHasStepped.getAsBoolean(); i++) {
        sleep(4);
      }
    }
  }

  @Override
  public void beforePhase(String name) {
    phases.incrementAndGet();
    linger();
  }

  @Override
  public long phases() {
    return phases.get();
  }

  /** A mutator may be slow to go on after a pause, while the markers get ahead. */
  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    if (cause == DelayCause.PAUSE) {
      linger();
    }
  }

  /** Half of the time, a delay in which markers can blacken much of a small heap. */
  private void linger() {
    SplittableRandom random = paces.get().random;
    if (random.nextBoolean()) {
      sleep(1 + random.nextInt(LONGEST_LINGER));
    }
  }

  private void sleep(int length) {
    if (active) {
      LockSupport.parkNanos(length * STEP_NANOS);
    }
  }

  private synchronized Pace newPace() {
    return new Pace(seeds.split());
  }

  /** One thread's tempo. */
  private final class Pace {
    final SplittableRandom random;
    int ambushes;
    private int drawnFor = -1;
    private int tempo;
    private int delays;
    private int stepsLeft;

    Pace(SplittableRandom random) {
      this.random = random;
    }

    void step() {
      if (drawnFor != round.get()) {
        drawnFor = round.get();
        tempo = random.nextInt(TEMPOS);
        delays = 0;
        ambushes = AMBUSHES_PER_ROUND;
        stepsLeft = gap();
      }
      if (stepsLeft-- == 0) {
        delays++;
        stepsLeft = gap();
        delay();
      }
    }

    void delayHalfOfTheTime() {
      if (random.nextBoolean()) {
        delay();
      }
    }

    /** Each doubling of the length is half as likely, so a few delays outlast a whole phase. */
    private void delay() {
      sleep(2 << Math.min(Integer.numberOfTrailingZeros(random.nextInt()), LONGEST_DELAY_BITS));
    }

    private int gap() {
      return random.nextInt(2 << Math.min(tempo + delays / DELAYS_PER_DOUBLING, LONGEST_GAP_BITS));
    }
  }
}
