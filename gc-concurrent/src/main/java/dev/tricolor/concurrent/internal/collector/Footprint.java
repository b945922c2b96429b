package dev.tricolor.concurrent.internal.collector;

import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;

/**
 * The memory that a full heap needs beside its arena. A default heap leaves room for it, or in a
 * container the kernel would end the process before the heap could say that it is full.
 */
public record Footprint(Description collector, boolean verifies) {
  /** The JVM's code, classes and threads, with the compiler that reads a user's file. */
  private static final long JVM_BYTES = 192 << 20;

  /** The arena of a heap on this machine whose size nobody chose. */
  public long defaultCapacity() {
    long fitting = capacityWithin(Memory.physicalBytes(), Runtime.getRuntime().maxMemory());
    return Math.min(Math.min(fitting, Memory.largestReservation()), collector.maxCapacity());
  }

  /** The largest arena that fits in this much memory, in a JVM whose own heap has this limit. */
  public long capacityWithin(long memory, long javaHeapLimit) {
    // The verifier of a move keeps a record of every live object on the Java heap.
    boolean recordsMoves =
        verifies && (collector.has(Trait.COPIES) || collector.has(Trait.COMPACTS));
    long javaHeap = Math.min(javaHeapLimit, recordsMoves ? memory / 2 : memory / 8);
    long left = Math.max(memory - JVM_BYTES - javaHeap, memory / 16);
    return left / (Layout.GRANULE_BYTES + bytesPerGranule()) * Layout.GRANULE_BYTES;
  }

  /** What its tables and lists take for each granule of a heap full of the smallest objects. */
  public int bytesPerGranule() {
    int marksAndSpans = 2;
    int agesAndRemembered = collector.has(Trait.GENERATIONAL) ? 3 : 0;
    int forwarding = collector.has(Trait.COMPACTS) ? 5 : 0;
    int countsAndStamps = collector.has(Trait.COUNTS) ? 16 : 0;
    int verifiersTable = verifies ? Integer.BYTES : 0;
    return marksAndSpans + agesAndRemembered + forwarding + countsAndStamps + verifiersTable;
  }
}
