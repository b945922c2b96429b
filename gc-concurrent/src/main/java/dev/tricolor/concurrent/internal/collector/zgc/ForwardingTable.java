package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Span;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;

/**
 * Where the objects of one relocated span have gone. It lies outside the span, which is reused long
 * before the last reference into it has been healed. It also counts the threads that read the span.
 */
public class ForwardingTable {
  private static final int DONE = 0;

  protected final Memory entries;
  private final Signal changed;
  // The collector's own hold, and one for each mutator that is copying. Negative once claimed.
  private final AtomicInteger readers = new AtomicInteger();
  private final LongPredicate hasReaders = count -> readers.get() == count;
  private long firstEntry;
  private int firstObject;
  private int slotGranules;

  public ForwardingTable(Memory entries, Signal changed) {
    this.entries = entries;
    this.changed = changed;
  }

  /** Before any other thread can find it. Returns the offset that follows its entries. */
  public final long open(long offset, int firstSlot, int slots, int granules) {
    long bytes = Math.ceilDiv(slots, 2) * (long) Long.BYTES;
    entries.zero(offset, bytes);
    firstEntry = offset;
    firstObject = firstSlot;
    slotGranules = granules;
    readers.set(1);
    return offset + bytes;
  }

  final int slotGranules() {
    return slotGranules;
  }

  final int spanIndex() {
    return Span.indexOf(firstObject);
  }

  /** Null if it has not moved yet. Acquire, or the copy could be read before it is written. */
  public final int findAcquire(int object) {
    return entries.getIntAcquire(entry(object));
  }

  /** Returns the copy that was entered first, which is the object from now on. */
  public int enter(int object, int copy) {
    int rival = entries.compareAndExchangeInt(entry(object), Layout.NULL, copy);
    return rival == Layout.NULL ? copy : rival;
  }

  /**
   * Keeps the span as it is until {@link #release}, unless the collector has claimed it or is done.
   */
  final boolean tryRetain() {
    int count;
    do {
      count = readers.get();
    } while (count > 0 && !readers.compareAndSet(count, count + 1));
    return count > 0;
  }

  final void release() {
    int left = readers.updateAndGet(count -> count - Integer.signum(count));
    if (left == DONE || left == -1) {
      changed.signal();
    }
  }

  /** For the collector: keeps new readers out, and waits for the others to leave. */
  final void claim() {
    readers.updateAndGet(count -> -count);
    changed.await(hasReaders, -1);
  }

  /** Whether every live object has its entry, and nobody reads the span. */
  final boolean isDone() {
    return readers.get() == DONE;
  }

  final void awaitDone() {
    changed.await(hasReaders, DONE);
  }

  protected final long entry(int object) {
    return firstEntry + (long) ((object - firstObject) / slotGranules) * Integer.BYTES;
  }
}
