package dev.tricolor.lab.scaling;

import com.carrotsearch.hppc.LongArrayList;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.Map;
import java.util.TreeMap;

/**
 * The two times that no marking can beat: the work shared out evenly, and the time taken with a
 * marker for every gray object and no cost for sharing.
 *
 * @param workMs one marker's time
 * @param pathMs the time with unlimited markers
 * @param wideShare the part of that path spent in pieces of wide objects
 */
public record CriticalPath(double workMs, double pathMs, double wideShare) {
  /** Dijkstra's algorithm, in which an entry is reached when the first scan that finds it ends. */
  static CriticalPath of(Graph graph, Costs costs) {
    var work = new GrayWork(graph, costs);
    // By the time at which their scans end: entries, each followed by its path's time in wide ones.
    var scanning = new TreeMap<Long, LongArrayList>();
    scanning.put(work.picos(work.firstEntry()), LongArrayList.from(work.firstEntry(), 0));
    var targets = new LongArrayList();
    var found = new LongArrayList();
    long total = 0;
    long now = 0;
    long wide = 0;
    while (!scanning.isEmpty()) {
      Map.Entry<Long, LongArrayList> ending = scanning.pollFirstEntry();
      now = ending.getKey();
      for (int index = 0; index < ending.getValue().size(); index += 2) {
        long entry = ending.getValue().get(index);
        total += work.picos(entry);
        wide = ending.getValue().get(index + 1) + (work.isWide(entry) ? work.picos(entry) : 0);
        if (work.isWide(entry)) {
          work.split(entry, found);
        }
        work.addTargets(entry, targets);
        work.shadeAll(targets, found);
        while (!found.isEmpty()) {
          long next = found.removeLast();
          scanning
              .computeIfAbsent(now + work.picos(next), end -> new LongArrayList())
              .add(next, wide);
        }
      }
    }
    return new CriticalPath(
        total / Costs.PICOS_PER_MS, now / Costs.PICOS_PER_MS, (double) wide / now);
  }

  /** The best speed-up with this many markers. */
  double bound(int markers) {
    return Math.min(markers, workMs / pathMs);
  }
}
