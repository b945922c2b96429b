package dev.tricolor.lab.correctness.stress.episode;

import org.jspecify.annotations.Nullable;

/**
 * What a stress run counts. Those of several runs add up. Older results lack the last three, and
 * only a generational collector has the last.
 */
public record StressFigures(
    long cycles,
    double wallMs,
    long steals,
    Work workload,
    EncodedHistogram pauses,
    EncodedHistogram pausePerCycle,
    @Nullable EncodedHistogram stoppedPerCycle,
    @Nullable Reach reached,
    @Nullable ByKind pausesByKind) {

  public record Work(long checksum, long operations) {}

  /** Under {@code major} are all the pauses of major cycles. */
  public record ByKind(EncodedHistogram minor, EncodedHistogram major) {
    ByKind plus(ByKind other) {
      return new ByKind(minor.plus(other.minor), major.plus(other.major));
    }
  }

  public StressFigures plus(StressFigures other) {
    return new StressFigures(
        cycles + other.cycles,
        wallMs + other.wallMs,
        steals + other.steals,
        new Work(
            workload.checksum + other.workload.checksum,
            workload.operations + other.workload.operations),
        pauses.plus(other.pauses),
        pausePerCycle.plus(other.pausePerCycle),
        stoppedPerCycle == null || other.stoppedPerCycle == null
            ? null
            : stoppedPerCycle.plus(other.stoppedPerCycle),
        reached == null || other.reached == null ? null : reached.plus(other.reached),
        pausesByKind == null || other.pausesByKind == null
            ? null
            : pausesByKind.plus(other.pausesByKind));
  }
}
