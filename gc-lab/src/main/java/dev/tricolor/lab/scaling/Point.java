package dev.tricolor.lab.scaling;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Marking or copying with one number of threads. What may be null is for measured points only.
 *
 * @param markMs the median
 * @param collectMs the median of the whole collection
 * @param speedup against one marker of the same kind
 * @param modelledSpeedup what the model predicts here, to show how far it can be trusted
 * @param bound for copying, which has no model, only the number of threads
 * @param doubtful whether a warning says that other load may have changed the speed-up
 * @param perMarker from the repeat with the median time, as is {@code steals}
 */
public record Point(
    int markers,
    Kind kind,
    long marked,
    double markMs,
    @Nullable Double minMs,
    @Nullable Double maxMs,
    @Nullable Double collectMs,
    double speedup,
    @Nullable Double modelledSpeedup,
    double bound,
    long steals,
    @Nullable Boolean doubtful,
    List<MarkerFigures> perMarker) {

  /** Where a point's figures come from. */
  public enum Kind {
    MEASURED,
    MODELLED;

    @Override
    public String toString() {
      return Labels.of(this);
    }
  }

  static Point measured(
      Measurement own,
      Measurement oneMarker,
      @Nullable Double modelled,
      double bound,
      boolean doubtful) {
    Marking median = own.median();
    return new Point(
        median.markers().size(),
        Kind.MEASURED,
        median.marked(),
        median.markMs(),
        own.minMs(),
        own.maxMs(),
        own.collectMs(),
        oneMarker.median().markMs() / median.markMs(),
        modelled,
        bound,
        median.steals(),
        doubtful,
        median.markers());
  }

  static Point modelled(Marking model, double speedup, double bound) {
    return new Point(
        model.markers().size(),
        Kind.MODELLED,
        model.marked(),
        model.markMs(),
        null,
        null,
        null,
        speedup,
        null,
        bound,
        model.steals(),
        null,
        model.markers());
  }

  @JsonIgnore
  boolean isSound() {
    return !Boolean.TRUE.equals(doubtful);
  }

  double total(ToDoubleFunction<MarkerFigures> figure) {
    return perMarker.stream().mapToDouble(figure).sum();
  }

  /** A time as a part of all the time that the markers had. */
  double share(ToDoubleFunction<MarkerFigures> millis) {
    return total(millis) / (markers * markMs);
  }
}
