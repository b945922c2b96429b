package dev.tricolor.lab.pauses.compare;

import java.util.Locale;

/**
 * How a figure stands to its baseline's. A ratio whose interval holds 1 shows no clear difference.
 */
public enum Difference {
  HIGHER,
  LOWER,
  NO_CLEAR_DIFFERENCE,
  TOO_FEW_RUNS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
