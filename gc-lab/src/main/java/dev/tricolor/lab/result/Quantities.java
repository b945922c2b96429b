package dev.tricolor.lab.result;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes counts, sizes and times, the same in every locale. */
public final class Quantities {
  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?) ?([a-z]*)");
  private static final Map<String, Long> COUNTS =
      Map.of("", 1L, "k", 1_000L, "m", 1_000_000L, "g", 1_000_000_000L);
  private static final Map<String, Long> SIZES =
      Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30);
  private static final Map<String, Long> TIMES =
      Map.of(
          "ns",
          1L,
          "us",
          1_000L,
          "ms",
          1_000_000L,
          "s",
          1_000_000_000L,
          "m",
          60_000_000_000L,
          "h",
          3_600_000_000_000L);

  private Quantities() {}

  /** Reads {@code 8m} as eight million. */
  public static long parseCount(String text) {
    BigDecimal count = parse(text, text, COUNTS, "a count such as 5000, 200k or 8m");
    // 1.000 is refused as well, since to many it means a thousand.
    if (count.stripTrailingZeros().scale() > 0 || text.strip().matches(".*\\.\\d+")) {
      throw new BadInputException("'" + text + "' is not a whole count such as 1500 or 1.5k");
    }
    return count.longValue();
  }

  /** A count that may have a sign, as a seed may. Whoever takes it checks its range. */
  public static long parseSigned(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException notPlain) {
      return text.matches("-\\d.*") ? -parseCount(text.substring(1)) : parseCount(text);
    }
  }

  public static int parseInt(String text) {
    long count = parseSigned(text);
    if (count != (int) count) {
      throw new BadInputException("'" + text + "' is too large");
    }
    return (int) count;
  }

  /** Reads a cost in nanoseconds: a plain number, a count such as {@code 2k}, or a time. */
  public static double parseNanos(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException hasUnit) {
      Map<String, Long> units = text.strip().matches("(?i).*s") ? TIMES : COUNTS;
      return parse(text, text, units, "a cost such as 2.5, 40ns or 2us").doubleValue();
    }
  }

  /** Reads {@code 512m}, {@code 512MB} and {@code 512MiB} as 512 × 2^20 bytes. */
  public static long parseBytes(String text) {
    return parse(text, text.replaceFirst("(?i)i?b$", ""), SIZES, "a size such as 512m or 2g")
        .longValue();
  }

  /** Whether this is meant as a multiple and not as a size. */
  public static boolean isMultiple(String text) {
    return text.strip().matches("(?i).*[x×]");
  }

  /** Reads {@code 2.5x}. */
  public static double parseMultiple(String text) {
    double times =
        parse(text, text.replace('×', 'x'), Map.of("x", 1L), "a multiple such as 2.5x")
            .doubleValue();
    if (times == 0) {
      throw new BadInputException("a multiple must be more than 0, not " + text);
    }
    return times;
  }

  /** Writes {@code 2.5x} and {@code 3x}. */
  public static String multiple(double times) {
    return BigDecimal.valueOf(times).stripTrailingZeros().toPlainString() + "x";
  }

  public static Duration parseDuration(String text) {
    return Duration.ofNanos(
        parse(text, text, TIMES, "a time such as 500ms, 10s or 2m").longValue());
  }

  public static String count(long count) {
    return format("%,d", count);
  }

  /** Writes {@code 1 object} and {@code 2,000 objects}. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String bytes(double bytes) {
    if (bytes < 1 << 10) {
      return format("%.0f B", bytes);
    }
    if (bytes < 1 << 20) {
      return format("%.1f KiB", bytes / (1 << 10));
    }
    return bytes < 1 << 30
        ? format("%.1f MiB", bytes / (1 << 20))
        : format("%.2f GiB", bytes / (1 << 30));
  }

  public static String time(double nanos) {
    if (nanos < 1e6) {
      return format("%.1f us", nanos / 1e3);
    }
    return nanos < 1e9 ? format("%.2f ms", nanos / 1e6) : format("%.2f s", nanos / 1e9);
  }

  /** {@link String#format} without the user's locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  public static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  private static BigDecimal parse(
      String original, String text, Map<String, Long> units, String wanted) {
    Matcher matcher =
        NUMBER_AND_UNIT.matcher(text.strip().replace("_", "").toLowerCase(Locale.ROOT));
    Long unit = matcher.matches() ? units.get(matcher.group(2)) : null;
    if (unit == null) {
      throw new BadInputException("'" + original + "' is not " + wanted);
    }
    var value = new BigDecimal(matcher.group(1)).multiply(BigDecimal.valueOf(unit));
    if (value.toBigInteger().bitLength() >= Long.SIZE) {
      throw new BadInputException("'" + original + "' is too large");
    }
    return value;
  }
}
