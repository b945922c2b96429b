package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Weak references without a list. Their target gets a stamp that no other object has had, and each
 * keeps a copy. Freeing the target wipes its stamp, which clears them all at once.
 */
public class WeakStamps {
  protected final Counts counts;
  private final Space space;
  private final ObjectSpace objects;
  private final Memory stamps;
  private final AtomicInteger lastStamp = new AtomicInteger();
  private final AtomicLong wiped = new AtomicLong();

  WeakStamps(Space space, Counts counts) {
    this(space, counts, space.newSideTable(Integer.BYTES));
  }

  protected WeakStamps(WeakStamps original) {
    this(original.space, original.counts, original.stamps);
  }

  private WeakStamps(Space space, Counts counts, Memory stamps) {
    this.space = space;
    this.objects = space.objects();
    this.counts = counts;
    this.stamps = stamps;
  }

  /**
   * The caller has a count of the target. The stamp lies where other collectors keep their list.
   */
  final void link(int weak, int target) {
    if (target != Layout.NULL) {
      counts.setWeaklyHeld(target);
      while (stamps.getIntAcquire(Counts.offset(target)) == 0) {
        stamps.compareAndExchangeInt(Counts.offset(target), 0, lastStamp.incrementAndGet());
      }
      objects.setNextWeak(weak, stamps.getIntAcquire(Counts.offset(target)));
      objects.setWeakTargetRelease(weak, target);
    }
  }

  /** The target with a count, or null. The count comes first, so that the stamp cannot change. */
  protected int read(int weak, Access access) {
    int target = objects.weakTargetAcquire(weak);
    if (target == Layout.NULL || !counts.tryIncrement(target)) {
      return Layout.NULL;
    }
    if (target(weak) == Layout.NULL) {
      access.release(target);
      return Layout.NULL;
    }
    return target;
  }

  /** Null unless the object there still has the weak reference's stamp. */
  protected final int target(int weak) {
    int target = objects.weakTargetAcquire(weak);
    return target != Layout.NULL
            && stamps.getIntAcquire(Counts.offset(target)) == objects.nextWeak(weak)
        ? target
        : Layout.NULL;
  }

  /** Before the object's slot can be reused. */
  protected void wipe(int object) {
    stamps.putIntRelease(Counts.offset(object), 0);
    wiped.incrementAndGet();
  }

  final long wiped() {
    return wiped.get();
  }
}
