package dev.tricolor.lab.scaling.model;

/**
 * The two times that no marking can beat: the work shared out evenly, and the time taken with a
 * marker for every gray object and no cost for sharing.
 *
 * @param workMs one marker's time
 * @param pathMs the time with unlimited markers
 * @param wideShare the part of that path spent in pieces of wide objects
 */
public record CriticalPath(double workMs, double pathMs, double wideShare) {
  /** The best speed-up with this many markers. */
  public double bound(int markers) {
    return Math.min(markers, workMs / pathMs);
  }
}
