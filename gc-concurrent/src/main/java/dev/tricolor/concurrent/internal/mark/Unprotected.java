package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Space;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * The objects that have no barrier, which the last pause of a marking must therefore scan again.
 */
public final class Unprotected {
  private final Space space;
  private final double share;
  private final ObjectList objects = new ObjectList();
  private final IntPredicate isMarked;

  public Unprotected(Space space, double share) {
    this.space = space;
    this.share = share;
    this.isMarked = space.marks()::isMarked;
  }

  /**
   * An access that makes this share of new objects unprotected, and is {@code guarded} for the
   * rest.
   */
  public Access around(Access guarded, MutatorState owner) {
    return share == 0
        ? guarded
        : new UnprotectedAccess(guarded, space.objects(), objects, share, owner.id());
  }

  public void rescan(MarkRoots roots) {
    roots.rescan(objects);
  }

  /** In the pause that ends marking. */
  public void forgetUnmarked() {
    space.countVisits(objects.size());
    objects.retain(isMarked);
  }

  /** In a pause that has moved objects. */
  public void update(IntUnaryOperator address) {
    objects.update(address);
  }
}
