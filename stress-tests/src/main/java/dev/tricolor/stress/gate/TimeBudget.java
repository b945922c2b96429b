package dev.tricolor.stress.gate;

import java.time.Duration;

/**
 * Shares a fixed time among tests. What a test costs beyond its sampling, mostly a JVM's start,
 * depends on the machine and its load, so it is measured along the way.
 */
final class TimeBudget {
  /** Less would end a test before the JIT has compiled its actors. */
  static final Duration LEAST_SAMPLING = Duration.ofMillis(500);

  private Duration left;
  private int testsLeft;
  private Duration overhead = Duration.ZERO;
  private int testsDone;

  TimeBudget(Duration total, int tests) {
    this.left = total;
    this.testsLeft = tests;
  }

  /** How long the next test may sample. */
  Duration sampling() {
    Duration share = left.dividedBy(testsLeft).minus(overhead.dividedBy(Math.max(1, testsDone)));
    return share.compareTo(LEAST_SAMPLING) > 0 ? share : LEAST_SAMPLING;
  }

  /** The next test has run, and took this long in all. */
  void spend(Duration elapsed) {
    overhead = overhead.plus(elapsed).minus(sampling());
    left = left.minus(elapsed);
    testsLeft--;
    testsDone++;
  }
}
