package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Every weak object that still has a target. They are linked through their own payloads, so a
 * mutator that makes one never waits for the collector, however many there are.
 *
 * <p>One that is old and has an old target lies in a list of its own, which only a major visits.
 */
public final class WeakReferences {
  /** The rare path, which a collector that keeps no such list declares too. */
  public static final String CLEARED = "a weak reference cleared";

  private final Space space;
  private final Ledger ledger;
  private final ObjectSpace objects;
  private final AtomicInteger newest = new AtomicInteger();
  private final IntUnaryOperator unlessCondemned;

  private IntPredicate isOld = survivor -> true;

  // The collector's own lists: those made before the last tracing ended, then those that have
  // survived a collection and still need minors, and those that do not.
  private int recent;
  private int young;
  private int old;
  private long cleared;
  private volatile boolean clearing;

  WeakReferences(Space space, Ledger ledger) {
    this.ledger = ledger;
    this.space = space;
    this.objects = space.objects();
    this.unlessCondemned = object -> space.isCondemned(object) ? Layout.NULL : object;
  }

  /**
   * For a collector whose objects can survive a collection and stay young. {@code isOld} is asked
   * about survivors, and says that no minor will free or move them from now on.
   */
  public void ageBy(IntPredicate isOld) {
    this.isOld = isOld;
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
    siftWith(recent, unlessCondemned);
    clearing = false;
  }

  /** In a pause. {@code survivor} gives an object's address from now on, or null if it is dead. */
  public void update(IntUnaryOperator survivor) {
    siftWith(newest.getAndSet(Layout.NULL), survivor);
  }

  /** Sifts the new ones, and those of the others that this cycle may have affected. */
  private void siftWith(int newOnes, IntUnaryOperator survivor) {
    int wereYoung = young;
    young = Layout.NULL;
    if (!ledger.isMinor()) {
      int wereOld = old;
      old = Layout.NULL;
      sift(wereOld, survivor);
    }
    sift(wereYoung, survivor);
    sift(newOnes, survivor);
  }

  /** Files those of a list that survive with their targets, and forgets the rest. */
  private void sift(int list, IntUnaryOperator survivor) {
    long visits = 0;
    for (int entry = list, next; entry != Layout.NULL; entry = next, visits++) {
      next = objects.nextWeak(entry);
      int weak = survivor.applyAsInt(entry);
      int target = weak == Layout.NULL ? Layout.NULL : objects.weakTargetAcquire(weak);
      if (target != Layout.NULL) {
        target = survivor.applyAsInt(target);
        cleared += target == Layout.NULL ? 1 : 0;
        objects.setWeakTargetRelease(weak, target);
      }
      if (target != Layout.NULL) {
        file(weak, target);
      }
    }
    space.countVisits(visits);
  }

  private void file(int weak, int target) {
    if (isOld.test(weak) && isOld.test(target)) {
      objects.setNextWeak(weak, old);
      old = weak;
    } else {
      objects.setNextWeak(weak, young);
      young = weak;
    }
  }
}
