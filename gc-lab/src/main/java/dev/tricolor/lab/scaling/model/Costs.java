package dev.tricolor.lab.scaling.model;

import dev.tricolor.core.internal.object.Layout;

/**
 * What the model charges, in nanoseconds.
 *
 * @param scanNs to scan one word of an object: its header, or a field
 * @param popNs to queue one gray object and take it back
 * @param stealNs to try a victim, or to touch anything else that another marker wrote last
 * @param wakeNs to wake a marker that has parked
 */
public record Costs(double scanNs, double popNs, double stealNs, double wakeNs) {
  public static final double MIN_NS = 0.001;
  public static final double MAX_NS = 1e6;
  static final double PICOS_PER_MS = 1e9;

  /** The same whoever scans them and whenever, which is why no schedule can beat the bound. */
  long scanPicos(long objects, long bytes) {
    long words = bytes / Layout.REFERENCE_BYTES - objects; // A header is as long as two fields.
    return objects * picos(popNs) + words * picos(scanNs);
  }

  /** Virtual time is whole picoseconds, so that its sums are exact in any order. */
  static long picos(double nanos) {
    return Math.round(nanos * 1e3);
  }
}
