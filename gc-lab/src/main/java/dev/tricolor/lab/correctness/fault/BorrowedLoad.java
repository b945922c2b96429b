package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.refcount.CountedFields;
import dev.tricolor.concurrent.internal.thread.Scheduler;

/**
 * Trusts the field to keep its target alive until the count is up. Another mutator may overwrite
 * it.
 */
final class BorrowedLoad extends CountedFields {
  BorrowedLoad(CountedFields sound) {
    super(sound);
  }

  @Override
  public int load(int holder, int field) {
    int target = objects.readAcquire(holder, field);
    scheduler.reach(Scheduler.Point.AFTER_READ);
    retain(target);
    return target;
  }
}
