package dev.tricolor.lab.correctness.check;

import dev.tricolor.lab.result.Quantities;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The time and states that searching may use. It also reports progress as they are spent. */
public final class SearchBudget {
  /** The most states that one table can index. */
  public static final long MAX_STATES = 800_000_000;

  private static final long REPORT_NANOS = Duration.ofSeconds(5).toNanos();

  private final long began;
  private final Duration time;
  private final long states;
  private final Consumer<String> progress;
  private final BooleanSupplier interrupted;
  private long nextReport = REPORT_NANOS;

  /** The time is for all searches together, and the states are for each. */
  public SearchBudget(Duration time, long states, Consumer<String> progress) {
    this(time, states, progress, () -> false);
  }

  /** One that is also spent once {@code interrupted}. */
  public SearchBudget(
      Duration time, long states, Consumer<String> progress, BooleanSupplier interrupted) {
    this(System.nanoTime(), time, states, progress, interrupted);
  }

  private SearchBudget(
      long began,
      Duration time,
      long states,
      Consumer<String> progress,
      BooleanSupplier interrupted) {
    this.interrupted = interrupted;
    this.began = began;
    this.time = time;
    this.states = states;
    this.progress = progress;
  }

  /** Thrown to end a search. Its message names the limit. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent(String limit) {
      super(limit);
    }
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  boolean isInterrupted() {
    return interrupted.getAsBoolean();
  }

  /** This budget, with its time cut to at most {@code limit}. */
  SearchBudget endingAfter(Duration limit) {
    var cut =
        new SearchBudget(
            began, limit.compareTo(time) < 0 ? limit : time, states, progress, interrupted);
    cut.nextReport = nextReport;
    return cut;
  }

  void hold(long statesFound) {
    if (statesFound > states) {
      throw new Spent("the limit of " + Quantities.count(states) + " states (--max-states)");
    }
  }

  void spend(long statesFound, int depth) {
    hold(statesFound);
    if (isInterrupted()) {
      throw new Spent("an interruption");
    }
    long elapsed = System.nanoTime() - began;
    if (elapsed > time.toNanos()) {
      throw new Spent(
          "the time limit of " + Quantities.time((double) time.toNanos()) + " (--time-limit)");
    }
    if (elapsed > nextReport) {
      nextReport = elapsed + REPORT_NANOS;
      progress.accept(
          Quantities.format(
              "searching: %,d states, depth %d, %.0f s", statesFound, depth, elapsed / 1e9));
    }
  }
}
