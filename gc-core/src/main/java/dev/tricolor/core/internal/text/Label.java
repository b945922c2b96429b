package dev.tricolor.core.internal.text;

import java.util.Locale;

/** How a constant is written in options, results and messages. */
public final class Label {
  private Label() {}

  /** {@code ROUND_ROBIN} becomes {@code round-robin}, in every locale. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
