package dev.tricolor.lab.scaling.model;

import com.carrotsearch.hppc.LongArrayList;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import dev.tricolor.concurrent.internal.work.GrayEntry;
import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.object.Layout;
import java.util.List;
import java.util.TreeMap;

/**
 * Finds the critical path by Dijkstra's algorithm: an entry's scan starts when the first scan that
 * finds it ends. A real marker with a batch of one does each scan, at the time when it ends.
 */
final class UnlimitedMarkers {
  private final MarkingModel model;
  private final Costs costs;
  private final GrayDeque deque = new GrayDeque(Tracer.MAX_TAKEN);
  private final Marker marker;
  private final long[] found = new long[Tracer.MAX_TAKEN];
  // By the time at which their scans end: entries, each followed by its path's time in wide ones.
  private final TreeMap<Long, LongArrayList> scanning = new TreeMap<>();
  private long total;

  UnlimitedMarkers(MarkingModel model, Costs costs) {
    this.model = model;
    this.costs = costs;
    var alone = new Thief(Stealing.DEFAULT, 0, 1);
    marker = model.newMarker(new WorkSupply(deque, List.of(deque), WorkPool.newShared(), alone), 1);
  }

  CriticalPath run(int holder) {
    long now = 0;
    long wide = 0;
    start(GrayEntry.of(holder), now, wide);
    while (!scanning.isEmpty()) {
      now = scanning.firstKey();
      LongArrayList ending = scanning.pollFirstEntry().getValue();
      for (int index = 0; index < ending.size(); index += 2) {
        wide = ending.get(index + 1);
        for (int left = scan(ending.get(index)); left > 0; left--) {
          start(found[left - 1], now, wide);
        }
      }
    }
    return new CriticalPath(
        total / Costs.PICOS_PER_MS, now / Costs.PICOS_PER_MS, (double) wide / now);
  }

  private void start(long entry, long now, long wideSoFar) {
    int fields = model.fields(entry);
    boolean isWide = fields > GrayEntry.PIECE_FIELDS;
    long left = fields - (long) GrayEntry.firstPiece(entry) * GrayEntry.PIECE_FIELDS;
    long bytes =
        isWide
            ? Math.min(left, GrayEntry.PIECE_FIELDS) * Layout.REFERENCE_BYTES
            : Layout.scanBytes(fields);
    long picos = costs.scanPicos(GrayEntry.isPart(entry) ? 0 : 1, bytes);
    total += picos;
    scanning
        .computeIfAbsent(now + picos, end -> new LongArrayList())
        .add(entry, wideSoFar + (isWide ? picos : 0));
  }

  /** Returns how many entries the scan has left in {@code found}. */
  private int scan(long entry) {
    found[0] = entry;
    deque.push(found, 1);
    marker.step(0);
    marker.putBack();
    return deque.pop(found, 0, found.length);
  }
}
