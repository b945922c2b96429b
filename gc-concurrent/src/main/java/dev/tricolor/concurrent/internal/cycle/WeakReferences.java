package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;

/**
 * Every weak object that still has a target. They are linked through their own payloads, so a
 * mutator that makes one never waits for the collector, however many there are.
 */
public final class WeakReferences {
  /** The rare path, which a collector that keeps no such list declares too. */
  public static final String CLEARED = "a weak reference cleared";

  private final Space space;
  private final ObjectSpace objects;
  private final AtomicInteger newest = new AtomicInteger();
  private final IntUnaryOperator unlessCondemned;

  // The collector's own lists: those made before the last tracing ended, and those that are older.
  private int recent;
  private int kept;
  private long cleared;
  private volatile boolean clearing;

  WeakReferences(Space space) {
    this.space = space;
    this.objects = space.objects();
    this.unlessCondemned = object -> space.isCondemned(object) ? Layout.NULL : object;
  }

  public void register(int weak, int target) {
    objects.setWeakTargetRelease(weak, target);
    int next;
    do {
      next = newest.get();
      objects.setNextWeak(weak, next);
    } while (!newest.compareAndSet(next, weak));
  }

  /** The target, or null if it is condemned, whether or not it has been cleared yet. */
  public int target(int weak) {
    if (clearing) {
      int target = objects.weakTargetAcquire(weak);
      boolean condemned = target != Layout.NULL && space.isCondemned(target);
      // Sweeping erases the marks just read, so they count only if it has still not begun.
      VarHandle.acquireFence();
      if (clearing) {
        return condemned ? Layout.NULL : target;
      }
    }
    return objects.weakTargetAcquire(weak);
  }

  /** How many have lost their targets so far. Ask between cycles. */
  public long cleared() {
    return cleared;
  }

  /** In the pause that ends marking. */
  public void beginClearing() {
    recent = newest.getAndSet(Layout.NULL);
    clearing = true;
  }

  /** Clears those whose targets are condemned: outside the pause, and before the sweep. */
  public void clearCondemned() {
    kept = sift(recent, sift(kept, Layout.NULL, unlessCondemned), unlessCondemned);
    clearing = false;
  }

  /** In a pause. {@code survivor} gives an object's address from now on, or null if it is dead. */
  public void update(IntUnaryOperator survivor) {
    kept = sift(newest.getAndSet(Layout.NULL), sift(kept, Layout.NULL, survivor), survivor);
  }

  /**
   * The same for those made since the last collection, if that left no others with young targets.
   */
  public void updateNewest(IntUnaryOperator survivor) {
    kept = sift(newest.getAndSet(Layout.NULL), kept, survivor);
  }

  /**
   * Moves to the list {@code onto} those that survive with their targets, and returns that list.
   */
  private int sift(int list, int onto, IntUnaryOperator survivor) {
    int head = onto;
    for (int old = list, next; old != Layout.NULL; old = next) {
      next = objects.nextWeak(old);
      int weak = survivor.applyAsInt(old);
      int target = weak == Layout.NULL ? Layout.NULL : objects.weakTargetAcquire(weak);
      if (target != Layout.NULL) {
        target = survivor.applyAsInt(target);
        cleared += target == Layout.NULL ? 1 : 0;
        objects.setWeakTargetRelease(weak, target);
      }
      if (target != Layout.NULL) {
        objects.setNextWeak(weak, head);
        head = weak;
      }
    }
    return head;
  }
}
