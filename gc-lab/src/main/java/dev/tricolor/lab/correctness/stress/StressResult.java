package dev.tricolor.lab.correctness.stress;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.pauses.run.RunResult;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Percentiles;
import dev.tricolor.lab.result.Result;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All the seeds of a stress run as one result: the figures summed, and the gravest ending told.
 *
 * @param verifiedCycles the same as {@code cycles}, since {@code stress} verifies them all
 * @param seedsLost how many of the seeds lost an object
 */
public record StressResult(
    StressConfig config,
    @JsonIgnore Outcome outcome,
    boolean interrupted,
    long cycles,
    long verifiedCycles,
    long lostObjects,
    double wallMs,
    long steals,
    StressFigures.Work workload,
    RunResult.@Nullable GraphFigures graph,
    @JsonProperty("final") RunResult.@Nullable Survivors survivors,
    Percentiles pauses,
    Percentiles pausePerCycle,
    @Nullable Violation violation,
    @Nullable List<Event> history,
    @Nullable String error,
    String repeat,
    long seedsLost,
    List<SeedResult> runs)
    implements Result {

  private static final List<Outcome> GRAVEST_FIRST =
      List.of(
          Outcome.VIOLATION,
          Outcome.BUG,
          Outcome.BAD_INPUT,
          Outcome.HEAP_FULL,
          Outcome.INCONCLUSIVE,
          Outcome.DONE);

  static StressResult of(StressConfig config, List<SeedResult> runs) {
    StressFigures sum =
        runs.stream().map(SeedResult::figures).reduce(StressFigures.NONE, StressFigures::plus);
    SeedResult gravest =
        runs.stream()
            .min(Comparator.comparingInt(run -> GRAVEST_FIRST.indexOf(run.outcome())))
            .orElseThrow();
    return new StressResult(
        config,
        gravest.outcome(),
        runs.stream().anyMatch(SeedResult::interrupted),
        sum.cycles(),
        sum.cycles(),
        runs.stream().mapToLong(StressResult::lostObjects).sum(),
        sum.wallMs(),
        sum.steals(),
        sum.workload(),
        gravest.graph(),
        gravest.survivors(),
        sum.pauses().percentiles(),
        sum.pausePerCycle().percentiles(),
        gravest.violation(),
        gravest.history(),
        gravest.error(),
        gravest.repeat(),
        runs.stream().filter(run -> run.outcome() == Outcome.VIOLATION).count(),
        runs);
  }

  private static long lostObjects(SeedResult run) {
    return run.violation() == null ? 0 : run.violation().lostObjects();
  }
}
