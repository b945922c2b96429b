package dev.tricolor.concurrent.internal.work;

import java.util.concurrent.atomic.AtomicLong;

/** What all threads have put into the current marking. Each adds to it in batches. */
public final class TraceTally {
  public final AtomicLong scanned = new AtomicLong();
  public final AtomicLong scannedByAssists = new AtomicLong();
  public final AtomicLong markerNanos = new AtomicLong();
  public final AtomicLong assistNanos = new AtomicLong();
  public final AtomicLong steals = new AtomicLong();

  /** Since the last report, as a generational barrier runs between cycles too. */
  public final AtomicLong barrierHits = new AtomicLong();

  public final AtomicLong barrierShades = new AtomicLong();

  /** The objects that were white when a weak reference to them was read. */
  public final AtomicLong weakReadBytes = new AtomicLong();

  public final AtomicLong rescanned = new AtomicLong();
  public final AtomicLong stackBytes = new AtomicLong();

  /** What the markers have scanned, less what has paid for allocation. */
  final AtomicLong credit = new AtomicLong();

  /** Returns as much of the wanted credit as there is. */
  public long takeCredit(long wanted) {
    long all;
    do {
      all = credit.get();
    } while (all > 0 && !credit.compareAndSet(all, Math.max(0, all - wanted)));
    return Math.min(all, wanted);
  }

  public void reset() {
    credit.set(0);
    weakReadBytes.set(0);
    rescanned.set(0);
    stackBytes.set(0);
    scanned.set(0);
    scannedByAssists.set(0);
    markerNanos.set(0);
    assistNanos.set(0);
    steals.set(0);
    barrierShades.set(0);
  }
}
