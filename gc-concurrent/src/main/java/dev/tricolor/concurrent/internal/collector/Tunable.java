package dev.tricolor.concurrent.internal.collector;

import dev.tricolor.concurrent.HeapConfig;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A setting that only some collectors have. Collectors that share one share the instance.
 *
 * @param name as on the command line, without the dashes
 * @param label what kind of value it takes
 * @param type {@code Integer} or {@code Double}, say
 * @param extremes values that change how the collector behaves, for a stress test to try. None may
 *     make it unsafe.
 */
public record Tunable(
    String name,
    String label,
    String meaning,
    Class<?> type,
    List<?> extremes,
    Function<HeapConfig, Object> getter,
    BiConsumer<HeapConfig.Builder, Object> setter) {

  public static final Tunable GOGC =
      of(
          "gogc",
          "PERCENT",
          "how far the heap grows past the live set",
          Integer.class,
          List.of(1, 10, 25, 400),
          HeapConfig::gogc,
          HeapConfig.Builder::gogc);

  public static final Tunable STEP_MULTIPLIER =
      Tunable.of(
          "stepmul",
          "PERCENT",
          "bytes scanned for each 100 allocated",
          Integer.class,
          List.of(10, 100, 1000),
          HeapConfig::stepMultiplier,
          HeapConfig.Builder::stepMultiplier);

  public static final Tunable UNPROTECTED =
      Tunable.of(
          "unprotected",
          "SHARE",
          "the share of objects with no barrier, 0 to 1",
          Double.class,
          List.of(0.0, 0.3, 1.0),
          HeapConfig::unprotected,
          HeapConfig.Builder::unprotected);

  public static final Tunable GROWTH =
      Tunable.derived(
          "growth",
          config -> config.fillsCapacity() ? "fill" : config.hasChosenGogc() ? "gogc" : "ruby");

  public static <T> Tunable of(
      String name,
      String label,
      String meaning,
      Class<T> type,
      List<T> extremes,
      Function<HeapConfig, T> getter,
      BiConsumer<HeapConfig.Builder, T> setter) {
    return new Tunable(
        name,
        label,
        meaning,
        type,
        extremes,
        getter::apply,
        (config, value) -> setter.accept(config, type.cast(value)));
  }

  /** A setting that follows from others. Results show it, but it is no option. */
  public static Tunable derived(String name, Function<HeapConfig, Object> getter) {
    return new Tunable(name, "", "", Void.class, List.of(), getter, (config, value) -> {});
  }

  public boolean isDerived() {
    return type.equals(Void.class);
  }
}
