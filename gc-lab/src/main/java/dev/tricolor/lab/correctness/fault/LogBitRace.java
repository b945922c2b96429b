package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.space.Bits;
import java.util.concurrent.locks.LockSupport;

/**
 * Tries its compare-and-set once. Losing to a neighbouring bit then reads as "already remembered".
 */
final class LogBitRace extends Bits {
  private final Scheduler scheduler;

  LogBitRace(Bits sound, Scheduler scheduler) {
    super(sound);
    this.scheduler = scheduler;
  }

  @Override
  protected boolean tryFlip(long index, int expectedBit) {
    int word = words.getIntAcquire(offset(index));
    scheduler.reach(Scheduler.Point.BEFORE_CLAIM);
    if (expectedBit == 0 && !scheduler.takesTurns()) {
      // The real window is a few instructions wide, and would take hours to hit.
      LockSupport.parkNanos(1);
    }
    return (word & mask(index)) == expectedBit
        && words.compareAndExchangeInt(offset(index), word, word ^ mask(index)) == word;
  }
}
