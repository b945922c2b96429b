package dev.tricolor.lab.correctness.stress;

/** What a stress run counts. Those of several runs add up. */
public record StressFigures(
    long cycles,
    double wallMs,
    long steals,
    Work workload,
    EncodedHistogram pauses,
    EncodedHistogram pausePerCycle) {

  static final StressFigures NONE =
      new StressFigures(0, 0, 0, new Work(0, 0), EncodedHistogram.NONE, EncodedHistogram.NONE);

  public record Work(long checksum, long operations) {}

  StressFigures plus(StressFigures other) {
    return new StressFigures(
        cycles + other.cycles,
        wallMs + other.wallMs,
        steals + other.steals,
        new Work(
            workload.checksum + other.workload.checksum,
            workload.operations + other.workload.operations),
        pauses.plus(other.pauses),
        pausePerCycle.plus(other.pausePerCycle));
  }
}
