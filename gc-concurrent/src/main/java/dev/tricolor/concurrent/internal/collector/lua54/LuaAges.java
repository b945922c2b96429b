package dev.tricolor.concurrent.internal.collector.lua54;

import dev.tricolor.concurrent.internal.mark.MarkRoots;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Ages;
import dev.tricolor.core.internal.space.Space;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;

/**
 * How Lua's objects grow old, and what its barriers do about it.
 *
 * <p>Each minor takes {@code NEW} to {@code SURVIVAL}, which is white again, then to {@code OLD1},
 * which stays black and is scanned once more since its children may be younger, and then to {@code
 * OLD}. The forward barrier makes a value {@code OLD0}. The back barrier makes a holder {@code
 * TOUCHED1}, and two minors scan it: after the first it is {@code TOUCHED2}.
 */
public class LuaAges {
  /** In the order of their numbers beside the objects. All from {@link #OLD0} on count as old. */
  public enum Age {
    NEW,
    SURVIVAL,
    OLD0,
    OLD1,
    OLD,
    TOUCHED1,
    TOUCHED2
  }

  private static final Age[] AGES = Age.values();

  protected final Marks marks;

  private final Space space;
  private final Ages table;
  private final ObjectList touched = new ObjectList();

  // The OLD0 and the OLD1: scanned by the next minor, which takes each one age further.
  private final ObjectList newlyOld = new ObjectList();
  private final IntPredicate advanceTouched = this::advanceTouched;
  private final IntPredicate advanceNewlyOld = this::advanceNewlyOld;
  private final AtomicLong promotedBytes = new AtomicLong();
  private boolean isMajor;

  LuaAges(Space space, Ages table) {
    this.space = space;
    this.marks = space.marks();
    this.table = table;
  }

  /** For a replacement, made before the original has been used. */
  protected LuaAges(LuaAges original) {
    this(original.space, original.table);
  }

  public final Age of(int object) {
    return AGES[table.of(object)];
  }

  protected final void set(int object, Age age) {
    table.set(object, age.ordinal());
  }

  /** After a store. As for an upvalue, a holder of one field takes the forward barrier. */
  final void barrier(int holder, int value) {
    if (value != Layout.NULL && marks.color(holder) == Color.BLACK && !marks.isMarked(value)) {
      if (space.objects().fields(holder) == 1) {
        forward(value);
      } else {
        back(holder);
      }
    }
  }

  private synchronized void forward(int value) {
    if (!marks.isMarked(value)) {
      marks.makeGray(value);
      promote(value, Age.OLD0);
      newlyOld.add(value);
    }
  }

  private synchronized void back(int holder) {
    if (marks.color(holder) == Color.BLACK) {
      marks.makeGray(holder);
      if (of(holder) != Age.TOUCHED2) {
        touched.add(holder);
      }
      set(holder, Age.TOUCHED1);
    }
  }

  /** Queues the old objects that may lead to young ones, and says how many are touched. */
  final long beginMinor(MarkRoots roots) {
    isMajor = false;
    roots.rescan(touched);
    rescanNewlyOld(roots, newlyOld);
    return touched.size();
  }

  protected void rescanNewlyOld(MarkRoots roots, ObjectList objects) {
    roots.rescan(objects);
  }

  final void beginMajor() {
    isMajor = true;
    touched.clear();
    newlyOld.clear();
  }

  /** After marking, and before the sweep adds the new OLD1. */
  final void advanceListed() {
    space.countVisits((long) newlyOld.size() + touched.size());
    newlyOld.retain(advanceNewlyOld);
    touched.retain(advanceTouched);
  }

  private boolean advanceNewlyOld(int object) {
    if (of(object) == Age.OLD0) {
      marks.blacken(object);
      set(object, Age.OLD1);
      return true;
    }
    if (of(object) == Age.OLD1) {
      set(object, Age.OLD);
    }
    return false;
  }

  /**
   * Says whether the holder stays listed. It must be black again, or its barrier would never fire.
   */
  protected boolean advanceTouched(int holder) {
    marks.blacken(holder);
    set(holder, of(holder) == Age.TOUCHED1 ? Age.TOUCHED2 : Age.OLD);
    return of(holder) == Age.TOUCHED2;
  }

  /** Before the sweep: what {@link #survive} will say of a marked object. */
  final boolean staysMarked(int object) {
    return isMajor || of(object) != Age.NEW;
  }

  /** The sweep has found the object marked. Says whether it stays so. */
  final boolean survive(int object) {
    if (isMajor) {
      promote(object, Age.OLD);
    } else if (of(object) == Age.NEW) {
      set(object, Age.SURVIVAL);
      return false;
    } else if (of(object) == Age.SURVIVAL) {
      promote(object, Age.OLD1);
      newlyOld.add(object);
    }
    return true;
  }

  /** Since the last call. */
  final long takePromotedBytes() {
    return promotedBytes.getAndSet(0);
  }

  final boolean isYoung(int object) {
    return table.of(object) < Age.OLD0.ordinal();
  }

  final ObjectList touched() {
    return touched;
  }

  private void promote(int object, Age age) {
    if (isYoung(object)) {
      promotedBytes.addAndGet(space.slotBytes(object));
    }
    set(object, age);
  }
}
