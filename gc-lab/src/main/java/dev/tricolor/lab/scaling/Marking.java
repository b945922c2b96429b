package dev.tricolor.lab.scaling;

import java.util.List;

/** One mark phase, real or simulated. */
record Marking(long marked, double markMs, List<MarkerFigures> markers) {
  long steals() {
    return markers.stream().mapToLong(MarkerFigures::stealsWon).sum();
  }
}
