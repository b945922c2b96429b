package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Finds the garbage that counts cannot: cycles. It copies a generation's counts, and subtracts the
 * references inside it. Whatever stays positive is held from outside, and is live with all that it
 * reaches. It needs no roots.
 */
public class TrialDeletion {
  private static final int REACHED = -1;

  private final Space space;
  private final ObjectSpace objects;
  private final Counts counts;
  private final YoungObjects young;
  private final CountedFields fields;
  private final CountedFields.Releases releases;
  private final Memory trial;
  private final ObjectList members = new ObjectList();
  private final ObjectList pending = new ObjectList();
  private final IntConsumer copyCount = this::copyCount;
  private final IntPredicate promoteOrKeep = this::promoteOrKeep;
  private int generation;
  private long scannedBytes;
  private long survivors;
  private long promotedBytes;

  TrialDeletion(Space space, YoungObjects young, CountedFields fields) {
    this(space, young, fields, space.newSideTable(Integer.BYTES));
  }

  protected TrialDeletion(TrialDeletion original) {
    this(original.space, original.young, original.fields, original.trial);
  }

  private TrialDeletion(Space space, YoungObjects young, CountedFields fields, Memory trial) {
    this.space = space;
    this.objects = space.objects();
    this.counts = fields.counts;
    this.young = young;
    this.fields = fields;
    this.releases = fields.releases;
    this.trial = trial;
  }

  /**
   * In a pause. The survivors go into the next generation. Returns how many objects are garbage.
   */
  final int findGarbage(int oldest) {
    generation = oldest;
    scannedBytes = 0;
    survivors = 0;
    promotedBytes = 0;
    if (oldest == Generations.OLDEST) {
      young.take(oldest, object -> {});
      copyAllCounts();
    } else {
      young.take(oldest, copyCount);
    }
    for (int i = 0; i < members.size(); i++) {
      subtractReferencesOf(members.get(i));
    }
    for (int i = 0; i < members.size(); i++) {
      if (trialCount(members.get(i)) > 0) {
        reachFrom(members.get(i));
      }
    }
    members.retain(promoteOrKeep);
    return members.size();
  }

  /** Breaks the cycles, and lets the counts do the rest. Each is held until all are broken. */
  final void freeGarbage() {
    for (int i = 0; i < members.size(); i++) {
      fields.retain(members.get(i));
    }
    for (int i = 0; i < members.size(); i++) {
      for (int field = objects.fields(members.get(i)) - 1; field >= 0; field--) {
        fields.put(members.get(i), field, Layout.NULL);
      }
    }
    releaseGarbage();
    members.clear();
  }

  protected void releaseGarbage() {
    for (int i = 0; i < members.size(); i++) {
      releases.release(members.get(i));
    }
  }

  final long scannedBytes() {
    return scannedBytes;
  }

  final long survivors() {
    return survivors;
  }

  /** Those that have just reached the oldest generation. */
  final long promotedBytes() {
    return promotedBytes;
  }

  private void copyAllCounts() {
    for (int index = 0, limit = space.pool().limit(); index < limit; index++) {
      Span span = space.pool().inUse(index);
      if (span != null) {
        for (int slot = 0; slot < span.slots(); slot++) {
          copyCount(span.slot(slot));
        }
        space.countVisits(span.slots());
      }
    }
  }

  private void copyCount(int object) {
    if (counts.of(object) > 0 && isMember(object)) {
      setTrialCount(object, counts.of(object));
      members.add(object);
    }
  }

  private void subtractReferencesOf(int holder) {
    scannedBytes += Layout.scanBytes(objects.fields(holder));
    for (int field = objects.fields(holder) - 1; field >= 0; field--) {
      int target = objects.readPlain(Layout.fieldOffset(holder, field));
      if (isMember(target)) {
        if (trialCount(target) <= 0 || counts.of(target) == 0) {
          throw releases.broken(
              Rule.WRONG_COUNT,
              target,
              "it is " + counts.of(target) + ", and more fields than that lead to the object");
        }
        setTrialCount(target, trialCount(target) - 1);
      }
    }
  }

  private void reachFrom(int first) {
    reach(first);
    while (pending.size() > 0) {
      int holder = pending.get(pending.size() - 1);
      pending.truncate(pending.size() - 1);
      scannedBytes += Layout.scanBytes(objects.fields(holder));
      for (int field = objects.fields(holder) - 1; field >= 0; field--) {
        int target = objects.readPlain(Layout.fieldOffset(holder, field));
        if (isMember(target) && trialCount(target) != REACHED) {
          reach(target);
        }
      }
    }
  }

  private void reach(int object) {
    setTrialCount(object, REACHED);
    pending.add(object);
  }

  /** Says whether it is garbage. */
  private boolean promoteOrKeep(int object) {
    if (trialCount(object) != REACHED) {
      return true;
    }
    int next = Math.min(Generations.OLDEST, generation + 1);
    survivors++;
    promotedBytes +=
        next == Generations.OLDEST && counts.generation(object) < next
            ? space.slotBytes(object)
            : 0;
    counts.setGeneration(object, next);
    young.add(next, object);
    return false;
  }

  private boolean isMember(int object) {
    return object != Layout.NULL && counts.generation(object) <= generation;
  }

  private int trialCount(int object) {
    return trial.getInt(Counts.offset(object));
  }

  private void setTrialCount(int object, int count) {
    trial.putInt(Counts.offset(object), count);
  }
}
