package dev.tricolor.concurrent.internal.collector;

import dev.tricolor.concurrent.HeapConfig;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * A setting that only some collectors have. Collectors that share one share the instance.
 *
 * @param name as on the command line, without the dashes
 * @param label what kind of value it takes
 * @param type {@code Integer} or {@code Double}, say
 */
public record Tunable(
    String name,
    String label,
    String meaning,
    Class<?> type,
    Function<HeapConfig, Object> getter,
    BiConsumer<HeapConfig.Builder, Object> setter) {

  public static final Tunable GOGC =
      of(
          "gogc",
          "PERCENT",
          "how far the heap grows past the live set",
          Integer.class,
          HeapConfig::gogc,
          HeapConfig.Builder::gogc);

  public static final Tunable STEP_MULTIPLIER =
      Tunable.of(
          "stepmul",
          "PERCENT",
          "bytes scanned for each 100 allocated",
          Integer.class,
          HeapConfig::stepMultiplier,
          HeapConfig.Builder::stepMultiplier);

  public static final Tunable UNPROTECTED =
      Tunable.of(
          "unprotected",
          "SHARE",
          "the share of objects with no barrier, 0 to 1",
          Double.class,
          HeapConfig::unprotected,
          HeapConfig.Builder::unprotected);

  public static final Tunable GROWTH =
      Tunable.derived("growth", config -> config.hasChosenGogc() ? "gogc" : "ruby");

  public static <T> Tunable of(
      String name,
      String label,
      String meaning,
      Class<T> type,
      Function<HeapConfig, T> getter,
      BiConsumer<HeapConfig.Builder, T> setter) {
    return new Tunable(
        name,
        label,
        meaning,
        type,
        getter::apply,
        (config, value) -> setter.accept(config, type.cast(value)));
  }

  /** A setting that follows from others. Results show it, but it is no option. */
  public static Tunable derived(String name, Function<HeapConfig, Object> getter) {
    return new Tunable(name, "", "", Void.class, getter, (config, value) -> {});
  }

  public boolean isDerived() {
    return type.equals(Void.class);
  }
}
