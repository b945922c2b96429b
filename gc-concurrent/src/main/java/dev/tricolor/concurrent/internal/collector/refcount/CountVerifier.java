package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.verify.GraphVerifier;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.function.BooleanSupplier;

/**
 * After a collection: nothing reachable is free, each count equals a recount, and a collection of
 * all generations has left nothing unreachable.
 */
final class CountVerifier extends GraphVerifier {
  private final Counts counts;
  private final WeakStamps weaks;
  private final BooleanSupplier isFullCollection;
  private final Memory recounts;
  private boolean isPastRoots;
  private int firstUnreachable;

  CountVerifier(CountedHeap heap, BooleanSupplier isFullCollection) {
    super(heap.space());
    this.counts = heap.counts();
    this.weaks = heap.weaks();
    this.isFullCollection = isFullCollection;
    this.recounts = space.newSideTable(Integer.BYTES);
  }

  @Override
  protected void checkReference(int from, int target) {
    recounts.putInt(Counts.offset(target), recount(target) + 1);
  }

  /** Only its stamp says whether it has been cleared. */
  @Override
  protected void checkWeakTarget(int weak) {
    if (weaks.target(weak) != Layout.NULL) {
      requireObject(weaks.target(weak));
    }
  }

  @Override
  protected void afterRoots() {
    isPastRoots = true;
    space.forEachObject(this::trace);
    isPastRoots = false;
    space.forEachObject(this::compare);
    if (firstUnreachable != Layout.NULL && isFullCollection.getAsBoolean()) {
      noteObject(Rule.LEAK, firstUnreachable, null);
    }
    firstUnreachable = Layout.NULL;
  }

  /** Garbage that is waiting for a collection holds counts too. */
  @Override
  protected void reached(int object) {
    if (isPastRoots) {
      countFloating(object);
      firstUnreachable = firstUnreachable == Layout.NULL ? object : firstUnreachable;
    }
  }

  private void compare(int object) {
    if (counts.of(object) != recount(object)) {
      noteObject(
          Rule.WRONG_COUNT,
          object,
          "it is " + counts.of(object) + ", and a recount finds " + recount(object));
    }
    recounts.putInt(Counts.offset(object), 0);
  }

  private int recount(int object) {
    return recounts.getInt(Counts.offset(object));
  }
}
