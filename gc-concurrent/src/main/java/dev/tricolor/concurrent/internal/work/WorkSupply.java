package dev.tricolor.concurrent.internal.work;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Where one marker puts spare work and finds more: its deque, the shared work, other deques. Only
 * the scaling model extends it, to charge for time.
 */
public class WorkSupply {
  private final GrayDeque own;
  private final List<GrayDeque> deques;
  private final SharedWork shared;
  private final Thief thief;
  private final IntUnaryOperator dequeSize;
  protected final TracerCounters counters = new TracerCounters();

  public WorkSupply(GrayDeque own, List<GrayDeque> deques, SharedWork shared, Thief thief) {
    this.own = own;
    this.deques = deques;
    this.shared = shared;
    this.thief = thief;
    this.dequeSize = victim -> deques.get(victim).size();
  }

  /** Makes the first {@code count} entries available to others. A full deque spills. */
  protected void put(long[] entries, int count) {
    if (thief.sharesAll()) {
      shared.spill(entries, 0, count);
      return;
    }
    int pushed = own.push(entries, count);
    counters.dequeHighWater = Math.max(counters.dequeHighWater, own.size());
    if (pushed < count) {
      counters.overflows++;
      shared.spill(entries, pushed, count);
    } else if (thief.isAllowed()) {
      // No fence after the push: a marker that parks just now is woken by the next one.
      shared.announce();
    }
  }

  /** Takes up to {@code wanted} entries back from the marker's own deque. */
  int takeOwn(long[] into, int offset, int wanted) {
    return own.pop(into, offset, wanted);
  }

  /** Finds about {@code wanted} entries elsewhere, or as many as {@code into} holds, or none. */
  protected int takeOthers(long[] into, int wanted) {
    int count = takeShared(into, wanted);
    for (int attempt = thief.attempts(); count == 0 && attempt > 0; attempt--) {
      count = steal(nextVictim(), into);
    }
    return count;
  }

  /** Spills the first {@code count} entries and the whole deque, through {@code entries}. */
  void spillAll(long[] entries, int count) {
    if (count > 0) {
      shared.spill(entries, 0, count);
    }
    for (int popped; (popped = own.pop(entries, 0, entries.length)) > 0; ) {
      shared.spill(entries, 0, popped);
    }
  }

  protected final int takeShared(long[] into, int wanted) {
    return shared.take(into, wanted);
  }

  protected final int nextVictim() {
    return thief.nextVictim(dequeSize);
  }

  /** One claim for each entry: claiming a range at once could overlap the owner's pop. */
  protected final int steal(int owner, long[] into) {
    GrayDeque victim = deques.get(owner);
    int wanted = Math.min(thief.amount(victim.size()), into.length);
    int count = 0;
    while (count < wanted && (into[count] = victim.steal()) != GrayDeque.NOTHING) {
      count++;
    }
    counters.stealsTried++;
    counters.stealsWon += Math.min(count, 1);
    return count;
  }
}
