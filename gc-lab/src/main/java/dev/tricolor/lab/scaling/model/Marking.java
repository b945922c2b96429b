package dev.tricolor.lab.scaling.model;

import java.util.List;

/** One mark phase, real or simulated. */
public record Marking(long marked, double markMs, List<MarkerFigures> markers) {
  public long steals() {
    return markers.stream().mapToLong(MarkerFigures::stealsWon).sum();
  }
}
