package dev.tricolor.lab.pauses.measure;

import dev.tricolor.lab.result.Percentiles;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.HdrHistogram.Histogram;

/** A histogram of nanoseconds for each constant of an enum. */
public final class Histograms<K extends Enum<K>> {
  private final Class<K> keys;
  private final Map<K, Histogram> byKey;

  public Histograms(Class<K> keys) {
    this.keys = keys;
    this.byKey = new EnumMap<>(keys);
    for (K key : keys.getEnumConstants()) {
      byKey.put(key, Percentiles.newHistogram());
    }
  }

  public Histogram of(K key) {
    return Objects.requireNonNull(byKey.get(key));
  }

  Histogram all() {
    Histogram all = Percentiles.newHistogram();
    byKey.values().forEach(all::add);
    return all;
  }

  /** Leaves out the empty ones. */
  Map<K, Percentiles> percentiles() {
    Map<K, Percentiles> percentiles = new EnumMap<>(keys);
    byKey.forEach((key, histogram) -> percentiles.put(key, Percentiles.of(histogram)));
    percentiles.values().removeIf(times -> times.count() == 0);
    return percentiles;
  }
}
