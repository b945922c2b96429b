package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Space;
import java.lang.invoke.VarHandle;
import java.util.function.IntPredicate;

/** Clears the weak references to condemned objects, outside the pause and before the sweep. */
public final class WeakReferences {
  private final Space space;
  private final ObjectList all = new ObjectList();
  private final IntPredicate clearOrKeep = this::clearOrKeep;
  private volatile boolean clearing;

  public WeakReferences(Space space) {
    this.space = space;
  }

  public void register(int weak, int target) {
    space.objects().setWeakTargetRelease(weak, target);
    all.add(weak);
  }

  /** The target, or null if it is condemned, whether or not it has been cleared yet. */
  public int target(int weak) {
    if (clearing) {
      int target = space.objects().weakTargetAcquire(weak);
      boolean condemned = target != Layout.NULL && space.isCondemned(target);
      // Sweeping erases the marks just read, so they count only if it has still not begun.
      VarHandle.acquireFence();
      if (clearing) {
        return condemned ? Layout.NULL : target;
      }
    }
    return space.objects().weakTargetAcquire(weak);
  }

  /** In the pause that ends marking. */
  void beginClearing() {
    clearing = true;
  }

  void clear() {
    all.retain(clearOrKeep);
    clearing = false;
  }

  private boolean clearOrKeep(int weak) {
    if (space.isCondemned(weak)) {
      return false;
    }
    int target = space.objects().weakTargetAcquire(weak);
    if (target != Layout.NULL && !space.isCondemned(target)) {
      return true;
    }
    space.objects().setWeakTargetRelease(weak, Layout.NULL);
    return false;
  }
}
