package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;

import dev.tricolor.lab.door.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where the curve flattens, and why.
 *
 * @param flattensAt the first number of markers that is poorly used, or null if there is none
 */
public record Conclusion(@Nullable Integer flattensAt, @Nullable Cause cause, String text) {
  /** What keeps markers from helping. */
  public enum Cause {
    DEPTH,
    WIDE_OBJECT,
    FAILED_STEALS,
    TERMINATION,
    WAKING,
    PRIVATE_WORK,
    NO_STEALING,
    SHARED_QUEUE,
    HARDWARE;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  /** {@code points} are in ascending order, and {@code thread} is the word for what they count. */
  static Conclusion of(
      List<Point> points, String thread, Function<Point, Diagnosis.Finding> diagnosis) {
    Point best = points.stream().max(Comparator.comparingDouble(Point::speedup)).orElseThrow();
    if (points.getLast().markers() == 1) {
      return new Conclusion(
          null, null, "One " + thread + " shows nothing about scaling: list more.");
    }
    int markersBefore = 1;
    double speedupBefore = 1;
    for (Point point : points) {
      double expected = speedupBefore * Math.sqrt((double) point.markers() / markersBefore);
      if (point.markers() > 1 && point.speedup() < Math.max(expected, point.markers() / 2.0)) {
        Diagnosis.Finding finding = diagnosis.apply(point);
        return new Conclusion(
            point.markers(),
            finding.cause(),
            format(
                "The curve flattens by %s%s. %s",
                gain(point, thread),
                best.equals(point) ? "" : "; the best is " + gain(best, thread),
                finding.text()));
      }
      markersBefore = point.markers();
      speedupBefore = point.speedup();
    }
    return new Conclusion(
        null, null, "The curve has not flattened by " + gain(points.getLast(), thread) + ".");
  }

  private static String gain(Point point, String thread) {
    return format(
        "%s (%.2fx, %s%s)",
        count(point.markers(), thread),
        point.speedup(),
        point.kind(),
        Objects.equals(point.doubtful(), true) ? " but doubtful" : "");
  }
}
