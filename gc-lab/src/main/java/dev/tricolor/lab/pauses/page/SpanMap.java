package dev.tricolor.lab.pauses.page;

import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.SpanPool;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How full each span is, in address order.
 *
 * @param spansPerCell more than 1 when the heap has more spans than a page has room for
 * @param percentTaken for each cell, the share in slots that are handed out, rounded up
 */
record SpanMap(int spansPerCell, int spanBytes, List<Integer> percentTaken) {
  private static final int MOST_CELLS = 4096;

  static SpanMap of(SpanPool pool) {
    int limit = pool.limit();
    int spansPerCell = Math.max(1, Math.ceilDiv(limit, MOST_CELLS));
    long[] taken = new long[Math.ceilDiv(limit, spansPerCell)];
    for (int index = 0; index < limit; index++) {
      Span span = pool.inUse(index);
      // A large object goes on into the spans after its first.
      long left = span == null ? 0 : takenBytes(span);
      for (int covered = index; left > 0; covered++, left -= Span.BYTES) {
        taken[covered / spansPerCell] += Math.min(left, Span.BYTES);
      }
    }
    long cellBytes = (long) spansPerCell * Span.BYTES;
    return new SpanMap(
        spansPerCell,
        Span.BYTES,
        LongStream.of(taken)
            .mapToObj(bytes -> (int) Math.ceilDiv(100 * bytes, cellBytes))
            .toList());
  }

  private static long takenBytes(Span span) {
    return span.slotBytes()
        * IntStream.range(0, span.slots())
            .filter(slot -> span.hasTakenSlotAt(span.slot(slot)))
            .count();
  }
}
