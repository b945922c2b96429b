package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.Arrays;

/**
 * One thread's freeing: an object whose count falls to zero releases its targets, and so on. It
 * works from a list, since a chain can be longer than any call stack.
 */
final class Cascade implements CountedFields.Releases {
  /** Objects and fields. Timing less would cost more than it shows. */
  private static final int LEAST_TIMED_WORK = 64;

  private final CountedHeap heap;
  private final ObjectSpace objects;
  private final Counts counts;
  private final int mutator;
  private final int[] freed;
  private int[] dying = new int[64];
  private int freedCount;
  // Births less frees since the last flush, of all objects and of those with fields.
  private long newObjects;
  private long growth;
  private long freedBytes;

  /** With a negative {@code mutator} it works in a pause, and reports no delay. */
  Cascade(CountedHeap heap, int mutator) {
    this.heap = heap;
    this.objects = heap.space().objects();
    this.counts = heap.counts();
    this.mutator = mutator;
    this.freed = new int[heap.freedBatch()];
  }

  @Override
  public void release(int object) {
    if (object != Layout.NULL && isLast(object)) {
      free(object);
    }
  }

  @Override
  public RuntimeException broken(Rule rule, int object, String detail) {
    return heap.broken(rule, object, detail);
  }

  /** Births are reported with the frees, or a batch of either would look like a trend. */
  void born(boolean isTracked) {
    newObjects++;
    growth += isTracked ? 1 : 0;
  }

  /** Lets others reuse what has been freed. */
  void flush() {
    heap.grew(newObjects, growth);
    newObjects = 0;
    growth = 0;
    if (freedCount > 0) {
      heap.freed(freed, freedCount, freedBytes);
      freedCount = 0;
      freedBytes = 0;
    }
  }

  private boolean isLast(int object) {
    int before = counts.decrement(object);
    if (before == 0) {
      throw broken(Rule.DOUBLE_FREE, object, "its count was already zero");
    }
    return before == 1;
  }

  private void free(int first) {
    long start = -1;
    long work = 0;
    long dead = 0;
    dying[0] = first;
    for (int pending = 1; pending > 0; ) {
      int object = dying[--pending];
      heap.beginFreeing(object);
      long header = objects.header(object);
      int fields = ObjectHeader.fields(header);
      work += 1 + fields;
      dead++;
      if (work >= LEAST_TIMED_WORK && start < 0 && mutator >= 0) {
        start = heap.events().beginDelay(mutator);
      }
      for (int field = fields - 1; field >= 0; field--) {
        int target = objects.readPlain(Layout.fieldOffset(object, field));
        if (target != Layout.NULL && isLast(target)) {
          dying = pending < dying.length ? dying : Arrays.copyOf(dying, 2 * pending);
          dying[pending++] = target;
        }
      }
      retire(object, fields > 0, SizeClasses.roundUp(ObjectHeader.granules(header)));
    }
    if (start >= 0) {
      heap.events().work().addToDelay(mutator, Work.OBJECTS, dead);
      heap.events().delayed(mutator, DelayCause.CASCADE, start);
    }
  }

  private void retire(int object, boolean isTracked, int granules) {
    if (heap.poisons()) {
      objects.poison(object, granules);
    }
    freed[freedCount++] = object;
    newObjects--;
    growth -= isTracked ? 1 : 0;
    freedBytes += Layout.bytes(granules);
    if (freedCount == freed.length || !SizeClasses.isSmall(granules)) {
      flush();
    }
  }
}
