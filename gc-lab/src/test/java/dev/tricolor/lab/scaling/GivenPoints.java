package dev.tricolor.lab.scaling;

import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import java.util.Collections;
import java.util.List;

/** Points that are made up, since real ones depend on the machine. One marker takes 10 ms. */
final class GivenPoints {
  private GivenPoints() {}

  static Point measured(int markers, double speedup, boolean doubtful) {
    double ms = 10 / speedup;
    return new Point(
        markers,
        Point.Kind.MEASURED,
        1_000,
        ms,
        ms / 2,
        ms * 2,
        ms,
        speedup,
        (double) markers,
        markers,
        0,
        doubtful,
        threads(markers, ms));
  }

  static Point modelled(int markers, double speedup) {
    double ms = 10 / speedup;
    return Point.modelled(new Marking(1_000, ms, threads(markers, ms)), speedup, markers);
  }

  private static List<MarkerFigures> threads(int count, double ms) {
    return Collections.nCopies(
        count, new MarkerFigures(0, 0, 0, 10.0 / count, ms - 10.0 / count, 0, 0, 0));
  }
}
