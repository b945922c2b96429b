package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.correctness.model.Operations.BASIC;

import dev.tricolor.lab.correctness.model.Operations;
import java.time.Duration;
import java.util.List;

/**
 * The bounds that a check goes through, cheapest first.
 *
 * @param required those that must be finished for the verdict to be safe
 * @param further those that are tried until {@code time} has passed
 */
public record Widening(List<Bounds> required, List<Bounds> further, Duration time) {
  private static final Duration TIME = Duration.ofSeconds(30);
  private static final int BRIEF = 4;

  public static Widening none(Bounds bounds) {
    return new Widening(List.of(bounds), List.of(), Duration.ZERO);
  }

  /** The smaller bounds get these operations and cycles. The larger make do with less. */
  static Widening upTo(Operations operations, int cycles) {
    List<Bounds> required =
        List.of(
            new Bounds(2, 1, 1, 2, 1, BASIC, 1),
            new Bounds(2, 1, 2, 1, 1, BASIC, 1),
            new Bounds(2, 1, 1, 2, 1, operations, cycles),
            new Bounds(2, 1, 2, 1, 1, operations, cycles),
            new Bounds(2, 1, 2, 2, 1, BASIC, 1),
            new Bounds(3, 1, 1, 3, 1, BASIC, 1),
            new Bounds(2, 2, 1, 2, 1, BASIC, 1));
    List<Bounds> further =
        List.of(
            new Bounds(3, 1, 1, 2, 1, operations, 1),
            new Bounds(2, 1, 2, 2, 1, operations, 1),
            new Bounds(2, 1, 3, 1, 1, BASIC, 1),
            new Bounds(3, 1, 2, 1, 1, BASIC, 1),
            new Bounds(2, 2, 1, 2, 1, operations, 1),
            new Bounds(3, 1, 1, 3, 1, operations, 1),
            new Bounds(2, 2, 2, 1, 1, BASIC, 1),
            new Bounds(4, 1, 1, 2, 1, BASIC, 1),
            new Bounds(3, 1, 2, 2, 1, BASIC, 1),
            new Bounds(3, 2, 1, 2, 1, BASIC, 1),
            new Bounds(4, 1, 2, 2, 1, BASIC, 1));
    return new Widening(required, further, TIME);
  }

  /**
   * For a table of the catalogue: one mutator and two, on the smallest heap. No verdict of a
   * built-in barrier changes beyond that.
   */
  Widening briefly() {
    return new Widening(required.subList(0, BRIEF), List.of(), Duration.ZERO);
  }

  /** For a barrier that cannot be called safe, so that only a loss could change the verdict. */
  Widening hopingForALoss() {
    return new Widening(
        required.subList(0, 1), required.subList(1, required.size()), time.dividedBy(3));
  }
}
