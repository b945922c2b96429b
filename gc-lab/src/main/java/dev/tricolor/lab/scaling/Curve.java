package dev.tricolor.lab.scaling;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a speed-up curve. It starts from one marker and a speed-up of 1, listed or not.
 *
 * @param points in ascending order
 */
record Curve(List<Point> points) {
  private static final double NEAR_THE_BEST = 0.8;

  Point best() {
    return points.stream().max(Comparator.comparingDouble(Point::speedup)).orElseThrow();
  }

  double height() {
    return Math.max(1, best().speedup());
  }

  /** The first poorly used point that the curve does not climb far beyond. */
  @Nullable Point flattening() {
    return first(poorlyUsed().filter(this::isNearTheBestBy));
  }

  /** The first measurement that is poorly used, though the model goes on to climb far beyond it. */
  @Nullable Point measuredShortfall() {
    return best().kind() == Point.Kind.MEASURED
        ? null
        : first(
            poorlyUsed()
                .filter(index -> points.get(index).kind() == Point.Kind.MEASURED)
                .filter(index -> !isNearTheBestBy(index)));
  }

  /** Whether the last point adds little. */
  boolean hasLevelledOff() {
    return isNearTheBestBy(points.size() - 2);
  }

  boolean fallsAgain() {
    return points.getLast().speedup() < NEAR_THE_BEST * height();
  }

  private boolean isNearTheBestBy(int index) {
    double soFar =
        points.stream().limit(index + 1L).mapToDouble(Point::speedup).reduce(1, Math::max);
    return soFar >= NEAR_THE_BEST * height();
  }

  /** Those that gain less than half their markers, or than the root of the step from the last. */
  private IntStream poorlyUsed() {
    return IntStream.range(0, points.size())
        .filter(
            index -> {
              Point point = points.get(index);
              double before = index == 0 ? 1 : points.get(index - 1).speedup();
              double step =
                  (double) point.markers() / (index == 0 ? 1 : points.get(index - 1).markers());
              return point.markers() > 1
                  && point.speedup() < Math.max(before * Math.sqrt(step), point.markers() / 2.0);
            });
  }

  private @Nullable Point first(IntStream indices) {
    return indices.mapToObj(points::get).findFirst().orElse(null);
  }
}
