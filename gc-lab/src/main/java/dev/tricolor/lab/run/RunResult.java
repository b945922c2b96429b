package dev.tricolor.lab.run;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * What one run measured, and how it ended.
 *
 * @param wallMs the workload alone, warm, with the verifier's time
 * @param verifyMs the part of that which the verifier took, and no other figure includes
 */
public record RunResult(
    RunConfig config,
    @JsonUnwrapped Ending ending,
    double wallMs,
    double verifyMs,
    WorkloadFigures workload,
    @Nullable GraphFigures graph,
    long allocatedBytes,
    double allocatedBytesPerSecond,
    @JsonUnwrapped Collections collections)
    implements Result {

  public record WorkloadFigures(long checksum, long operations) {}

  /** {@code reachable} is what the collector marked before any mutation. */
  public record GraphFigures(long objects, long reachable) {}

  /**
   * The cycles that finished while the workload ran.
   *
   * @param liveBytes what the last of them marked
   * @param floatingBytesPerCycle the mean of what the verifier found marked but unreachable
   */
  public record Collections(
      long cycles,
      long verifiedCycles,
      long steals,
      Percentiles pauses,
      Percentiles pausePerCycle,
      @Nullable Long liveBytes,
      @Nullable Long floatingBytesPerCycle) {}

  @Override
  public Outcome outcome() {
    boolean provedNothing = config.verify() && collections.verifiedCycles() == 0;
    return ending.outcome() == Outcome.DONE && provedNothing
        ? Outcome.INCONCLUSIVE
        : ending.outcome();
  }
}
