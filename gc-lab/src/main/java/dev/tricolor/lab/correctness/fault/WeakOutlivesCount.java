package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.refcount.WeakStamps;
import dev.tricolor.concurrent.internal.mutator.Access;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Takes a weak reference that has not been cleared for proof that its target is not being freed.
 */
final class WeakOutlivesCount extends WeakStamps {
  private final AtomicInteger uncleared = new AtomicInteger();

  WeakOutlivesCount(WeakStamps sound) {
    super(sound);
  }

  @Override
  protected int read(int weak, Access access) {
    int target = target(weak);
    access.retain(target);
    return target;
  }

  /** To make the window wide, it lasts until the next such object is freed. */
  @Override
  protected void wipe(int object) {
    super.wipe(uncleared.getAndSet(object));
  }
}
