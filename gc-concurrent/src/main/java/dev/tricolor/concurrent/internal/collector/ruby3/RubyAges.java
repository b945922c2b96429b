package dev.tricolor.concurrent.internal.collector.ruby3;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MissedStores;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.GenerationalContext;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Ages;
import dev.tricolor.core.internal.space.RememberedSet;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.StickySweeper;
import dev.tricolor.core.internal.verify.Invariant;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How Ruby's objects grow old. Each collection that marks an object ages it, and it is old at 3.
 * Unprotected objects have no barrier, so they never age. Every old holder of a young object is
 * remembered: by the barrier when it gains one, and by a collection when it keeps one.
 */
final class RubyAges implements Invariant {
  private static final int OLD = 3;

  /**
   * The age of an unprotected survivor, which spares each later minor a cache miss on its header.
   */
  private static final int AGELESS = 4;

  private static final GenerationalBarrier BARRIER =
      new GenerationalBarrier() {
        @Override
        public void afterStore(GenerationalContext heap, long holder, int field, long value) {
          if (!heap.isYoung(holder) && heap.isYoung(value)) {
            heap.rememberObject(holder);
          }
        }
      };

  private final Space space;
  private final Ages table;
  private final RememberedSet remembered;
  private final MissedStores missed;
  private final boolean verifies;
  private final ObjectList promoted = new ObjectList();
  private final IntPredicate isYoung = object -> !isOld(object);
  private final IntPredicate staysRemembered = this::isLiveAndHoldsYoung;
  private final IntConsumer age = this::age;
  private boolean recounts;
  private long oldObjects;
  private long promotedBytes;

  RubyAges(Space space, Ages table, RememberedSet remembered, boolean verifies) {
    this.space = space;
    this.table = table;
    this.remembered = remembered;
    this.missed = new MissedStores(isYoung, remembered);
    this.verifies = verifies;
  }

  boolean isOld(int object) {
    return table.of(object) == OLD;
  }

  long oldObjects() {
    return oldObjects;
  }

  ObjectList remembered() {
    return remembered.objects();
  }

  /** Adds the generational barrier to an access. */
  Access around(Access inner, MutatorState owner, TraceTally tally) {
    return new RememberingAccess(
        inner,
        space.objects(),
        BARRIER,
        isYoung,
        remembered,
        verifies ? missed : null,
        owner.id(),
        tally);
  }

  /** In the pause that ends marking. Returns the bytes that became old. */
  long ageSurvivors(StickySweeper sweeper, boolean isMajor) {
    recounts = isMajor;
    oldObjects = isMajor ? 0 : oldObjects;
    promotedBytes = 0;
    sweeper.forEachSurvivor(age);
    remembered.retainObjects(staysRemembered);
    for (int i = 0; i < promoted.size(); i++) {
      if (isLiveAndHoldsYoung(promoted.get(i))) {
        remembered.addObject(promoted.get(i));
      }
    }
    promoted.clear();
    missed.forget();
    return promotedBytes;
  }

  /** An object's age goes with it. */
  void moved(int object, int copy) {
    table.set(copy, table.of(object));
  }

  void updateRemembered(IntUnaryOperator address) {
    remembered.updateObjects(address);
  }

  String remarkOn(int object) {
    return space.objects().kind(object) == Kind.UNPROTECTED
        ? "unprotected"
        : !isOld(object)
            ? "age " + table.of(object)
            : remembered.hasObject(object) ? "old, remembered" : "old";
  }

  private void age(int object) {
    if (isOld(object)) {
      oldObjects += recounts ? 1 : 0;
    } else if (table.of(object) != AGELESS) {
      boolean isUnprotected = space.objects().kind(object) == Kind.UNPROTECTED;
      table.set(object, isUnprotected ? AGELESS : table.of(object) + 1);
      if (isOld(object)) {
        oldObjects++;
        promotedBytes += space.slotBytes(object);
        promoted.add(object);
      }
    }
  }

  private boolean isLiveAndHoldsYoung(int holder) {
    int fields = space.marks().isMarked(holder) ? space.objects().fields(holder) : 0;
    for (int field = 0; field < fields; field++) {
      int target = space.objects().readPlain(Layout.fieldOffset(holder, field));
      if (target != Layout.NULL && !isOld(target)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable String brokenBy(int object) {
    if (isOld(object) && space.objects().kind(object) == Kind.UNPROTECTED) {
      return "it is unprotected, and old";
    }
    return isOld(object) == space.marks().isMarked(object)
        ? null
        : isOld(object) ? "it is old, and white" : "it is young, and still marked";
  }

  @Override
  public @Nullable String brokenBy(int holder, int field, int target) {
    return missed.brokenBy(holder, field, target);
  }
}
