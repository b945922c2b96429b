package dev.tricolor.lab.scaling;

import dev.tricolor.lab.scaling.model.MarkerFigures;
import java.util.ArrayList;
import java.util.List;

/** Holds a point against what is possible. Whatever it finds is a bug in the instrument. */
final class ImpossibleFigures {
  private static final double ROUNDING = 1 + 1e-6;

  private ImpossibleFigures() {}

  static List<String> in(Point point, int cores) {
    List<String> found = new ArrayList<>();
    if (point.perMarker().stream()
        .anyMatch(
            own -> own.busyMs() + own.idleMs() + own.terminationMs() > ROUNDING * point.markMs())) {
      found.add("a thread's times add up to more than the phase");
    }
    if (point.perMarker().stream().anyMatch(own -> own.stealsWon() > own.stealsTried())) {
      found.add("more steals were won than tried");
    }
    if (point.collectMs() != null && point.markMs() > ROUNDING * point.collectMs()) {
      found.add("the phase is longer than the whole collection");
    }
    if (point.kind() == Point.Kind.MEASURED
        && point.total(MarkerFigures::busyMs) > ROUNDING * cores * point.markMs()) {
      found.add("the threads were busy for longer than the cores allow");
    }
    if (point.kind() == Point.Kind.MODELLED && point.speedup() > ROUNDING * point.bound()) {
      found.add("the speed-up is above the graph's bound");
    }
    return found;
  }
}
