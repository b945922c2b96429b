package dev.tricolor.lab.pauses.page;

import dev.tricolor.concurrent.event.CycleReport;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How full each span is, in address order.
 *
 * @param spansPerCell more than 1 when the heap has more spans than a page has room for
 * @param percentTaken for each cell, the share in slots that are handed out, rounded up
 */
record SpanMap(int spansPerCell, int spanBytes, List<Integer> percentTaken) {
  private static final int MOST_CELLS = 4096;

  static SpanMap of(int[] spanOccupancy) {
    int limit = spanOccupancy.length;
    int spansPerCell = Math.max(1, Math.ceilDiv(limit, MOST_CELLS));
    long[] taken = new long[Math.ceilDiv(limit, spansPerCell)];
    for (int index = 0; index < limit; index++) {
      taken[index / spansPerCell] += spanOccupancy[index];
    }
    long cellBytes = (long) spansPerCell * CycleReport.Spans.BYTES;
    return new SpanMap(
        spansPerCell,
        CycleReport.Spans.BYTES,
        LongStream.of(taken)
            .mapToObj(bytes -> (int) Math.ceilDiv(100 * bytes, cellBytes))
            .toList());
  }
}
