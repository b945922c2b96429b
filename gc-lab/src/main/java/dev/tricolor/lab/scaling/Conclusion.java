package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;

import dev.tricolor.lab.door.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where the curve flattens, and why.
 *
 * @param flattensAt the first number of markers that is poorly used, with little more to gain
 *     beyond it. It is null if the sound points show none.
 * @param plateau the best speed-up, if the curve has levelled off
 * @param shortfalls why each sound point gains clearly less than its markers
 */
public record Conclusion(
    @Nullable Integer flattensAt,
    @Nullable Double plateau,
    @Nullable Cause cause,
    String text,
    List<Shortfall> shortfalls) {
  private static final double NEARLY_IDEAL = 0.9;

  /** What holds one point back. */
  public record Shortfall(int markers, Cause cause, String text) {}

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

  /**
   * A doubtful point decides nothing.
   *
   * @param points in ascending order
   * @param thread the word for what they count
   */
  static Conclusion of(
      List<Point> points, String thread, Function<Point, Diagnosis.Finding> diagnosis) {
    if (points.getLast().markers() == 1) {
      return undecided("One " + thread + " shows nothing about scaling: list more.");
    }
    List<Point> sound = points.stream().filter(Point::isSound).toList();
    if (sound.isEmpty() || sound.getLast().markers() == 1) {
      return undecided(
          "The measurements are doubtful, so they cannot tell where the curve flattens.");
    }
    var curve = new Curve(sound);
    Point flat = curve.flattening();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        flat == null
            ? "The curve has not flattened by " + gain(sound.getLast(), thread) + "."
            : describe(curve, flat, thread));
    Diagnosis.Finding finding = flat == null ? null : diagnosis.apply(flat);
    if (finding != null) {
      sentences.add(finding.text());
    }
    Point early = curve.measuredShortfall();
    if (early != null) {
      sentences.add("Real threads fall short sooner, by " + gain(early, thread) + ".");
      sentences.add(diagnosis.apply(early).text());
    }
    if (sound.size() < points.size()) {
      sentences.add("Doubtful points are left out.");
    }
    return new Conclusion(
        flat == null ? null : flat.markers(),
        flat != null && curve.hasLevelledOff() ? curve.height() : null,
        finding == null ? null : finding.cause(),
        String.join(" ", sentences),
        shortfalls(sound, diagnosis));
  }

  Conclusion withCaveat(String sentence) {
    return new Conclusion(flattensAt, plateau, cause, text + " " + sentence, shortfalls);
  }

  private static Conclusion undecided(String text) {
    return new Conclusion(null, null, null, text, List.of());
  }

  private static String describe(Curve curve, Point flat, String thread) {
    if (!curve.hasLevelledOff()) {
      return "The curve bends by " + gain(flat, thread) + ", but these points show no plateau.";
    }
    Point best = curve.best();
    return format(
        "The curve flattens by %s. Its plateau is %s%s.",
        count(flat.markers(), thread),
        best.speedup() <= 1
            ? "the speed of one " + thread
            : format("%.2fx (%s, %s)", best.speedup(), count(best.markers(), thread), best.kind()),
        curve.fallsAgain() ? ", and then it falls" : "");
  }

  private static List<Shortfall> shortfalls(
      List<Point> sound, Function<Point, Diagnosis.Finding> diagnosis) {
    List<Shortfall> shortfalls = new ArrayList<>();
    for (Point point : sound) {
      if (point.speedup() < NEARLY_IDEAL * point.markers()) {
        Diagnosis.Finding finding = diagnosis.apply(point);
        shortfalls.add(new Shortfall(point.markers(), finding.cause(), finding.text()));
      }
    }
    return shortfalls;
  }

  private static String gain(Point point, String thread) {
    return format("%s (%.2fx, %s)", count(point.markers(), thread), point.speedup(), point.kind());
  }
}
