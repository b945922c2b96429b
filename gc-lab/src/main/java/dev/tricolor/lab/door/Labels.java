package dev.tricolor.lab.door;

import dev.tricolor.core.internal.text.Label;
import java.util.Locale;
import java.util.regex.Pattern;

/** How constants are spelled in options, results and messages, the same as in the library. */
public final class Labels {
  private static final Pattern HYPHEN = Pattern.compile("-(.)");

  private Labels() {}

  /** {@code ROUND_ROBIN} becomes {@code round-robin}. */
  public static String of(Enum<?> constant) {
    return Label.of(constant);
  }

  /** {@code moved-bytes} becomes {@code movedBytes}, as a key in JSON. */
  public static String camelCase(String label) {
    return HYPHEN.matcher(label).replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
