package dev.tricolor.lab.correctness.stress.episode;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How far a run got into the collector.
 *
 * @param episodes how many there were of each kind
 * @param paths how often each rare path ran, with 0 for one that never did
 * @param counts what the cycles counted, by the keys that {@code run} gives them
 */
public record Reach(
    Map<String, Long> episodes,
    Map<String, Long> paths,
    Map<String, Long> counts,
    long peakHeapBytes,
    double longestDelayUs) {

  public long allEpisodes() {
    return episodes.values().stream().mapToLong(Long::longValue).sum();
  }

  public List<String> neverRan() {
    return paths.keySet().stream().filter(this::neverRan).toList();
  }

  /** False for a path that was not declared. */
  public boolean neverRan(String path) {
    return paths.getOrDefault(path, 1L) == 0;
  }

  Reach plus(Reach other) {
    return new Reach(
        sum(episodes, other.episodes),
        sum(paths, other.paths),
        sum(counts, other.counts),
        Math.max(peakHeapBytes, other.peakHeapBytes),
        Math.max(longestDelayUs, other.longestDelayUs));
  }

  private static Map<String, Long> sum(Map<String, Long> one, Map<String, Long> other) {
    Map<String, Long> sum = new TreeMap<>(one);
    other.forEach((key, count) -> sum.merge(key, count, Long::sum));
    return sum;
  }
}
