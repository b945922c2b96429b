package dev.tricolor.lab.correctness.stress;

/** What a stress run counts. Those of several runs add up. */
public record Figures(
    long cycles, double wallMs, long steals, Work workload, Times pauses, Times pausePerCycle) {

  static final Figures NONE = new Figures(0, 0, 0, new Work(0, 0), Times.NONE, Times.NONE);

  public record Work(long checksum, long operations) {}

  Figures plus(Figures other) {
    return new Figures(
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
