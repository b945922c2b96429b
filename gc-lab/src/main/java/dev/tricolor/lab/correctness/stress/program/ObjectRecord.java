package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.lab.correctness.stress.history.Stamps;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * What one object should hold, kept outside the heap: a cell for each field, and one for the last
 * word of its payload.
 *
 * <p>Any mutator may write any field, with no lock. A cell counts the writes that are under way, so
 * it knows when two have overlapped. Only then is its value unknown, until the next write.
 */
public final class ObjectRecord {
  public static final ObjectRecord NULL = new ObjectRecord(0, 0, 0, null);

  /** An object that has no stamp, and was loaded from a field whose value was unknown. */
  public static final ObjectRecord UNKNOWN = new ObjectRecord(-1, 0, 0, null);

  // From the lowest bit: the value, the writes under way, and all the writes that have begun.
  private static final long VALUE_MASK = 0xFFFF_FFFFL;
  private static final long WRITER = 1L << 32;
  private static final long BEGUN = 1L << 43;
  private static final long WRITERS_MASK = BEGUN - WRITER;

  final int fields;
  final int payloadBytes;
  private final int id;
  private final @Nullable ObjectRecord weakTarget;
  private final AtomicLongArray cells;

  /** Until then no field can lead to it, even one whose value is unknown. */
  volatile boolean wasStored;

  ObjectRecord(int id, int fields, int payloadBytes, @Nullable ObjectRecord weakTarget) {
    this.id = id;
    this.fields = fields;
    this.payloadBytes = payloadBytes;
    this.weakTarget = weakTarget;
    this.cells = new AtomicLongArray(fields + 1);
  }

  /** Counts from 1, in the order of allocation. */
  public int id() {
    return id;
  }

  public int fields() {
    return fields;
  }

  /** Null unless this is a weak reference. */
  public @Nullable ObjectRecord weakTarget() {
    return weakTarget;
  }

  /** The value of the last write that has ended. */
  public int lastWritten(int cell) {
    return (int) cells.get(cell);
  }

  public boolean isStamped() {
    return payloadBytes >= Long.BYTES;
  }

  boolean hasRange(int field, int length) {
    return length > 0 && field + length <= fields;
  }

  long beginRead(int cell) {
    return cells.get(cell);
  }

  /** What a read since {@link #beginRead} must have seen, or the id of {@link #UNKNOWN}. */
  int endRead(int cell, long begun) {
    // Or the heap's plain read could come after this one, and see a write that began too late.
    VarHandle.acquireFence();
    return cells.get(cell) == begun && (begun & WRITERS_MASK) == 0 ? (int) begun : UNKNOWN.id;
  }

  long beginWrite(int cell) {
    return cells.getAndAdd(cell, BEGUN + WRITER);
  }

  /** What a write that has not ended replaces, or the id of {@link #UNKNOWN}. */
  int replacedBy(int cell, long begun) {
    return isAlone(begun, cells.get(cell)) ? (int) begun : UNKNOWN.id;
  }

  /** Returns what the write must have replaced, or the id of {@link #UNKNOWN}. */
  int endWrite(int cell, long begun, int value) {
    while (true) {
      long now = cells.get(cell);
      boolean wasAlone = isAlone(begun, now);
      long ended = ((now - WRITER) & ~VALUE_MASK) | ((wasAlone ? value : UNKNOWN.id) & VALUE_MASK);
      if (cells.compareAndSet(cell, now, ended)) {
        return wasAlone ? (int) begun : UNKNOWN.id;
      }
    }
  }

  private static boolean isAlone(long begun, long now) {
    return (begun & WRITERS_MASK) == 0 && now == begun + BEGUN + WRITER;
  }

  @Override
  public String toString() {
    return id == 0 ? "null" : id < 0 ? "an object without a stamp" : Stamps.name(id);
  }
}
