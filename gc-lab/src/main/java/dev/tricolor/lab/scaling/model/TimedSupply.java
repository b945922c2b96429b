package dev.tricolor.lab.scaling.model;

import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;

/**
 * A real supply with a clock. Its search for others' work goes on over several calls, since the
 * other markers must take their steps meanwhile.
 */
final class TimedSupply extends WorkSupply {
  /** A thief tries a few empty deques in one step, or a thousand thieves would take minutes. */
  private static final int ATTEMPTS_PER_EXTRA_LOOK = 32;

  private static final int ENTRIES_PER_CACHE_LINE = 8;

  private final int index;
  private final WorkPool pool;
  private final Thief thief;
  private final long[] claimed = new long[Tracer.MAX_TAKEN];
  private int claimedCount;
  private int attemptsLeft;
  long clock;

  TimedSupply(int index, WorkPool pool, Thief thief) {
    super(pool.deques.get(index), pool.deques, pool.shared, thief);
    this.index = index;
    this.pool = pool;
    this.thief = thief;
  }

  /** Whether it makes sense to ask again, after a call that returned nothing. */
  boolean isSearching() {
    return claimedCount > 0 || attemptsLeft > 0;
  }

  @Override
  protected void put(long[] entries, int count) {
    long overflows = counters.overflows;
    super.put(entries, count);
    if (thief.sharesAll() || counters.overflows > overflows) {
      clock = pool.sharedLock.update(index, clock);
    }
  }

  /** What one call claims, the next delivers: by then the claim has taken its time. */
  @Override
  protected int takeOthers(long[] into, int wanted) {
    int delivered = claimedCount;
    if (delivered > 0) {
      System.arraycopy(claimed, 0, into, 0, delivered);
      claimedCount = 0;
      attemptsLeft = 0;
    } else {
      search(wanted);
    }
    return delivered;
  }

  private void search(int wanted) {
    if (attemptsLeft == 0) {
      attemptsLeft = thief.attempts();
      claimedCount = takeShared(claimed, wanted);
      clock = claimedCount > 0 ? pool.sharedLock.update(index, clock) : clock;
    }
    int looks = Math.min(attemptsLeft, 1 + thief.attempts() / ATTEMPTS_PER_EXTRA_LOOK);
    for (; looks > 0 && claimedCount == 0; looks--, attemptsLeft--) {
      int victim = nextVictim();
      long start = clock;
      clock += pool.stealPicos;
      claimedCount = steal(victim, claimed);
      if (claimedCount > 0) {
        // Each entry has a claim of its own, and other thieves wait for them all.
        long further = (claimedCount - 1) * pool.stealPicos / ENTRIES_PER_CACHE_LINE;
        clock = Math.max(clock, pool.tops.get(victim).updateFor(further, index, start));
        pool.dequeChanged(victim);
      }
    }
  }
}
