package dev.tricolor.lab.pauses.run;

import org.jspecify.annotations.Nullable;

/**
 * What a run times, beyond its cycles.
 *
 * @param rate the operations that fall due each second, or null to run flat out
 * @param latency whether each operation is timed
 * @param recording whether pauses and delays are recorded
 */
public record Timing(@Nullable Double rate, boolean latency, boolean recording) {
  public static final Timing DEFAULT = new Timing(null, false, true);
}
