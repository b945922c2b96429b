package dev.tricolor.lab.scaling;

/**
 * What the model charges, in nanoseconds.
 *
 * @param scanNs to scan one word of an object: its header, or a field
 * @param popNs to queue one gray object and take it back
 * @param stealNs to try a victim, or to touch anything else that another marker wrote last
 * @param wakeNs to wake a marker that has parked
 */
public record Costs(double scanNs, double popNs, double stealNs, double wakeNs) {
  static final double MIN_NS = 0.001;
  static final double MAX_NS = 1e6;
  static final double PICOS_PER_MS = 1e9;

  /** Virtual time is whole picoseconds, so that its sums are exact in any order. */
  static long picos(double nanos) {
    return Math.round(nanos * 1e3);
  }
}
