package dev.tricolor.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The samples that one process reported, by name. */
public record Figures(Map<String, List<Double>> samples) {
  public Figures() {
    this(new TreeMap<>());
  }

  /** Reads lines of the form {@code name value}. */
  public static Figures parse(String output) {
    var figures = new Figures();
    output
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(words -> figures.add(words[0], Double.parseDouble(words[1])));
    return figures;
  }

  public Figures add(String name, double value) {
    samples.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
    return this;
  }

  public double median(String name) {
    return percentile(name, 50);
  }

  /** By nearest rank, as HdrHistogram does. */
  public double percentile(String name, double percent) {
    List<Double> values = samples.get(name);
    if (values == null) {
      throw new IllegalStateException("no " + name + " among " + samples.keySet());
    }
    int rank = (int) Math.ceil(percent / 100 * values.size());
    return values.stream().sorted().toList().get(Math.max(1, rank) - 1);
  }
}
