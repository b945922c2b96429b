package dev.tricolor.lab.correctness.stress;

import java.util.Objects;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The time of one seed. It starts when the first episode has been set up, so that a cold JVM does
 * not use up a short run, or after {@link #GRACE_MS} if that takes longer.
 */
final class SeedClock {
  static final double GRACE_MS = 3000;
  static final double FIRST_SET_UP_MS = 1000;

  private final double durationMs;
  private final LongSupplier nanoTime;
  private final long origin;
  private double startMs = GRACE_MS;
  private double setUpBeganMs;
  private double setUpAllowanceMs;

  /** Without a duration, the time is never up. */
  SeedClock(@Nullable Double durationMs, LongSupplier nanoTime) {
    this.durationMs = Objects.requireNonNullElse(durationMs, Double.POSITIVE_INFINITY);
    this.nanoTime = nanoTime;
    origin = nanoTime.getAsLong();
    setUpAllowanceMs = Math.max(FIRST_SET_UP_MS, this.durationMs / 10);
  }

  /** Only the first call counts. */
  void start() {
    startMs = Math.min(startMs, nowMs());
  }

  double elapsedMs() {
    return Math.max(0, nowMs() - startMs);
  }

  boolean isUp() {
    return elapsedMs() >= durationMs;
  }

  void beginSetUp() {
    setUpBeganMs = nowMs();
  }

  /**
   * Whether to leave this set-up for another episode's. Every cycle of a set-up is verified, so
   * settings that collect often can make it last for minutes. It may also be slow with any
   * settings, so each one that is given up doubles the time that the next may take.
   */
  boolean givesUpSetUp() {
    if (nowMs() - setUpBeganMs > setUpAllowanceMs) {
      setUpAllowanceMs *= 2;
      return true;
    }
    return isUp();
  }

  private double nowMs() {
    return (nanoTime.getAsLong() - origin) / 1e6;
  }
}
