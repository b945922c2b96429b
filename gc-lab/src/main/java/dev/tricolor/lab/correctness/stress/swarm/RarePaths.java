package dev.tricolor.lab.correctness.stress.swarm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** How often each piece of code that seldom runs has run, over all the heaps that declared it. */
public final class RarePaths {
  private final Map<String, Long> runs = new TreeMap<>();
  private final List<Map.Entry<String, LongSupplier>> declared = new ArrayList<>();

  /** The count is read by {@link #collect}. */
  public synchronized void declare(String path, LongSupplier count) {
    declared.add(Map.entry(path, count));
  }

  public synchronized void add(String path, long count) {
    runs.merge(path, count, Long::sum);
  }

  /** When a heap has closed. */
  public synchronized void collect() {
    declared.forEach(path -> add(path.getKey(), path.getValue().getAsLong()));
    declared.clear();
  }

  public synchronized Map<String, Long> runs() {
    return new TreeMap<>(runs);
  }
}
