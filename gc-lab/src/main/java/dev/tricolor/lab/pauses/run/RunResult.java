package dev.tricolor.lab.pauses.run;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.pauses.measure.CycleFigures;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.measure.Noise;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.result.Result;
import dev.tricolor.lab.workload.GraphChurn;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.TraceReplay;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one run measured, and how it ended.
 *
 * @param wallMs the workload alone, warm, with the verifier's time
 * @param verifyMs the part of that which the verifier took, and no other figure includes
 * @param delays null if they were not recorded
 * @param collectorCpuMs the CPU time of the markers, and of the mutators while the collector
 *     delayed them. It is null with the verifier on, whose CPU time cannot be told from the
 *     markers'.
 * @param mutatorsSeen with those that the workload spawned
 */
public record RunResult(
    RunConfig config,
    @JsonUnwrapped Ending ending,
    @JsonUnwrapped @Nullable RunAnswer answer,
    double wallMs,
    double verifyMs,
    WorkloadFigures workload,
    @Nullable GraphFigures graph,
    @JsonProperty("final") @Nullable Survivors survivors,
    long allocatedBytes,
    double allocatedBytesPerSecond,
    @JsonUnwrapped CycleFigures collections,
    LabHeap.SpanCounts spansAtEnd,
    @JsonUnwrapped @Nullable DelayFigures delays,
    @Nullable Double collectorCpuMs,
    @Nullable Cost cost,
    @JsonIgnore int mutatorsSeen,
    Noise noise)
    implements Result {
  private static final double THRASHING_SHARE = 0.5;

  /** With a rate, {@code overdue} counts the operations that were due but never started. */
  public record WorkloadFigures(
      long checksum, long operations, double operationsPerSecond, @Nullable Long overdue) {
    private static final int OVERLOAD_PERCENT = 1;

    boolean fellBehind() {
      return overdue != null && 100 * overdue > OVERLOAD_PERCENT * operations;
    }
  }

  /** {@code reachable} is what the collector marked before any mutation. */
  public record GraphFigures(long objects, long reachable) {
    /** From the first cycle after the set-up. Null for a workload that is not a graph. */
    public static @Nullable GraphFigures of(Workload program, CycleReport loaded) {
      return program instanceof GraphChurn churn
          ? new GraphFigures(churn.graph().objects(), GraphLoader.markedBy(loaded))
          : null;
    }
  }

  /** What a full collection leaves of a trace, in the sizes that the trace asked for. */
  public record Survivors(long liveObjects, long liveBytes) {
    public static Survivors of(CycleReport last, Mutator mutator) {
      return new Survivors(GraphLoader.markedBy(last), TraceReplay.countLiveBytes(mutator));
    }
  }

  /** How long the program was held up and why, in up to three sentences. */
  public List<String> lead() {
    if (ending.error() != null) {
      String failed = "The run failed: " + ending.error().lines().findFirst().orElse("");
      CycleFigures.WeakReads weak = collections.weakReads();
      return ending.outcome() == Outcome.HEAP_FULL && weak != null && weak.keptMost()
          ? List.of(failed, "But " + weak.describe() + ".", RunAnswer.AGAINST_WEAK_READS + ".")
          : List.of(failed);
    }
    return answer == null
        ? List.of("Delays were not recorded. Leave out --recording false to see them.")
        : answer.sentences();
  }

  /** The reasons to doubt the figures. */
  @JsonProperty
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(noise.warnings(wallMs));
    if (config.warmupMs() == 0) {
      warnings.add("there was no warm-up, so the times include the JVM's interpreter");
    }
    if (config.multiple() != null) {
      config.multiple().warning().ifPresent(warnings::add);
    }
    thrashing().ifPresent(warnings::add);
    if (workload.fellBehind()) {
      warnings.add("the workload fell behind --rate, so a longer run would show longer latencies");
    }
    if (graph != null) {
      warnings.add(
          "the file gives only the heap's shape: allocation and lifetimes are invented, so the number of cycles and what is promoted say nothing of the real program");
    }
    Plausibility.faultsOf(this)
        .forEach(fault -> warnings.add("impossible, and so a bug in Tricolor: " + fault));
    return warnings;
  }

  @Override
  public List<String> errors() {
    String error = ending.error();
    return error == null ? List.of() : List.of(error);
  }

  @Override
  public Outcome outcome() {
    boolean provedNothing = config.verify() && collections.verifiedCycles() == 0;
    return ending.outcome() == Outcome.DONE && provedNothing
        ? Outcome.INCONCLUSIVE
        : ending.outcome();
  }

  private Optional<String> thrashing() {
    double lost =
        delays == null ? 0 : delays.lostToCollectorMs() / mutatorsSeen / (wallMs - verifyMs);
    // A counting collector's work is the same in any heap that it fits in.
    if (collections.forcedCycles() == 0
        && (lost <= THRASHING_SHARE || CollectorFacts.of(config.collector()).counts())) {
      return Optional.empty();
    }
    String forced =
        collections.forcedCycles() == 0
            ? ""
            : Quantities.count(collections.forcedCycles(), "cycle")
                + " began only when an allocation had failed";
    String share =
        delays == null
            ? ""
            : Quantities.format("mutators lost %.0f%% of the run to the collector", 100 * lost);
    return Optional.of(
        (lost > THRASHING_SHARE ? "the heap is thrashing: " : "the heap is tight: ")
            + Stream.of(share, forced)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "))
            + (config.fixedHeap() ? ". Raise --heap" : ""));
  }
}
