package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.result.Quantities.bytes;
import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;
import static dev.tricolor.lab.result.Quantities.time;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.Ending;
import dev.tricolor.lab.pauses.measure.CycleFigures;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.pauses.measure.Noise;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Percentiles;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A run's result as one screen of text. */
public final class RunSummary {
  private static final Map<Long, String> WINDOWS_SHOWN =
      Map.of(
          100L, "100 us", 1_000L, "1 ms", 10_000L, "10 ms", 100_000L, "100 ms", 1_000_000L, "1 s");

  private static final int CAUSES_IN_FULL = 2;

  private final StringBuilder text = new StringBuilder();

  private RunSummary() {}

  public static String of(RunResult result) {
    var summary = new RunSummary();
    summary.text.append(String.join("\n", result.lead())).append("\n\n");
    summary.settings(result.config());
    summary.figures(result);
    if (result.delays() != null) {
      summary.delays(result.delays());
    }
    summary.costs(result.collections(), result.spansAtEnd());
    summary.noise(result.noise());
    summary.verdict(result);
    return summary.text.toString();
  }

  private void settings(RunConfig config) {
    CollectorFacts facts = CollectorFacts.of(config.collector());
    line("workload", config.workload() + ", seed " + config.seed());
    line(
        "collector",
        facts.hasMarkingBarrier()
            ? format(
                "%s: barrier %s, stacks %s, allocates %s",
                config.collector(), config.barrier(), config.stacks(), config.allocate())
            : config.collector() + ": " + facts.summary());
    line(
        "threads",
        format(
                "mutators %d, markers %s",
                config.mutators(), facts.hasThreads() ? config.markers() : "none")
            + (config.heapConfig().marksOnIdleCores() ? " and any idle cores" : ""));
    if (config.multiple() != null) {
      line("--heap", config.multiple().describe());
    }
  }

  private void figures(RunResult result) {
    if (result.graph() != null) {
      line(
          "graph",
          format(
              "%s of %s objects marked before any mutation",
              count(result.graph().reachable()), count(result.graph().objects())));
    }
    if (result.survivors() != null) {
      line(
          "trace",
          format(
              "%,d objects of %,d bytes survive the last collection",
              result.survivors().liveObjects(), result.survivors().liveBytes()));
    }
    line(
        "ran",
        format(
            "%s, %s operations, checksum %s; allocated %s at %s/s",
            time(result.wallMs() * 1e6),
            count(result.workload().operations()),
            count(result.workload().checksum()),
            bytes((double) result.allocatedBytes()),
            bytes(result.allocatedBytesPerSecond())));
    String cpu =
        result.collectorCpuMs() == null
            ? ""
            : format(
                ", using %s of CPU (%.2f cores)",
                time(result.collectorCpuMs() * 1e6), result.collectorCpuMs() / result.wallMs());
    CycleFigures.GenerationFigures generations = result.collections().generations();
    String kinds =
        generations == null
            ? ""
            : format(
                " (%,d minor, %,d major)",
                generations.cyclesByKind().minor(), generations.cyclesByKind().major());
    line("cycles", count(result.collections().cycles()) + kinds + cpu);
  }

  private void delays(DelayFigures figures) {
    line(
        "stopped",
        figures.stoppedPerCycle().describe() + ", for each cycle, until the mutators ran again");
    line("pauses", figures.pauses().describe() + ", each until its release");
    for (PauseKind kind : List.of(PauseKind.MINOR, PauseKind.MAJOR)) {
      Percentiles times = figures.pausesByKind().get(kind);
      if (times != null) {
        line("", kind + " " + times.describe());
      }
    }
    String slowest =
        figures.slowestMutator() == null ? "" : ", slowest: mutator " + figures.slowestMutator();
    line("safepoint", figures.safepoint().describe() + slowest);
    causes(figures.delays());
    var utilisation = new StringJoiner(", ", "", "").setEmptyValue("the run was too short");
    for (DelayFigures.Window window : figures.utilisation()) {
      String name = WINDOWS_SHOWN.get(window.windowUs());
      if (name != null) {
        utilisation.add(percentAtLeast(window.minimum()) + " of " + name);
      }
    }
    line("MMU", utilisation.toString());
    if (figures.latency() != null) {
      line("latency", figures.latency().describe());
    }
    if (figures.meteredLatency() != null) {
      line("metered", figures.meteredLatency().describe() + ", had operations arrived evenly");
    }
  }

  /** The largest in full, and the rest on one line. */
  private void causes(Map<DelayCause, Percentiles> delays) {
    List<Map.Entry<DelayCause, Percentiles>> causes =
        delays.entrySet().stream()
            .sorted(Comparator.comparingDouble(cause -> -cause.getValue().totalMs()))
            .toList();
    var rest = new StringJoiner(", ", "", " in all").setEmptyValue("");
    for (int rank = 0; rank < causes.size(); rank++) {
      Percentiles times = causes.get(rank).getValue();
      String total = causes.get(rank).getKey() + " " + time(times.totalMs() * 1e6);
      if (rank < CAUSES_IN_FULL) {
        line(rank == 0 ? "delays" : "", total + " in all: " + times.describe());
      } else {
        rest.add(total);
      }
    }
    if (rest.length() > 0) {
      line("", rest.toString());
    }
  }

  private void costs(CycleFigures cycles, LabHeap.SpanCounts spans) {
    line(
        "heap",
        bytes((double) cycles.peakHeapBytes())
            + " at most"
            + (cycles.liveBytes() == null
                ? ""
                : ", " + bytes(cycles.liveBytes().doubleValue()) + " live after the last cycle"));
    if (cycles.weakReads() != null) {
      line("", cycles.weakReads().describe());
    }
    CycleFigures.Goal goal = cycles.goal();
    if (goal != null) {
      line(
          "goal",
          format(
              "%s of %s ended within 10%% of it (%.2fx to %.2fx)%s",
              percentAtLeast(goal.within10Percent()),
              count(goal.cycles(), "cycle"),
              goal.lowest(),
              goal.highest(),
              cycles.forcedCycles() == 0
                  ? ""
                  : "; " + count(cycles.forcedCycles()) + " forced by a failed allocation"));
    }
    line(
        "spans",
        format(
                "%,d in use and %,d empty at the end, %,d returned",
                spans.inUse(), spans.empty(), spans.returned())
            + (cycles.fragmentation() == null
                ? ""
                : format(
                    "; the last cycle left its live spans %.0f%% free",
                    100 * cycles.fragmentation())));
    cycles
        .counts()
        .forEach(
            (key, amount) ->
                line(
                    key.replaceFirst("Bytes|Spans", "").replace("inPlace", "in place"),
                    key.endsWith("Bytes")
                        ? bytes(amount.doubleValue())
                        : key.endsWith("Spans") ? count(amount, "span") : count(amount)));
    minors(cycles.generations());
    line(
        "marking",
        format(
            "%,d barrier hits, %,d objects scanned again, %,d steals",
            cycles.barrierHits(), cycles.rescanned(), cycles.steals()));
    if (cycles.floatingBytesPerCycle() != null) {
      line(
          "floating",
          bytes(cycles.floatingBytesPerCycle().doubleValue())
              + " of garbage kept by the average cycle");
    }
  }

  private void minors(CycleFigures.@Nullable GenerationFigures generations) {
    if (generations != null && generations.rememberedPerMinor() != null) {
      Long garbage = generations.oldGarbageBytesPerMinor();
      line(
          "minors",
          format(
                  "began with %,.0f remembered on average, and %,d at most",
                  generations.rememberedPerMinor().mean(), generations.rememberedPerMinor().max())
              + (garbage == null
                  ? ""
                  : "; each kept " + bytes(garbage.doubleValue()) + " of old garbage"));
    }
  }

  private void noise(Noise noise) {
    String waited =
        noise.coreWaitShare() == null
            ? ""
            : format(", %.1f%% waiting for a core", 100 * noise.coreWaitShare());
    line(
        "noise",
        format(
            "%d JVM collections (%d ms), %d ms of JIT%s",
            noise.jvmCollections(), noise.jvmCollectionMs(), noise.jitMs(), waited));
  }

  /** Rounded down, so that it stays true. */
  private static String percentAtLeast(double share) {
    return (int) (100 * share) + "%";
  }

  private void verdict(RunResult result) {
    Ending ending = result.ending();
    long verified = result.collections().verifiedCycles();
    if (ending.interrupted()) {
      line("cut short", "interrupted: these are the results so far");
    }
    if (ending.error() != null) {
      line(ending.outcome() == Outcome.VIOLATION ? "VIOLATION" : "ERROR", ending.error());
    } else if (!result.config().verify()) {
      line("verified", "nothing (add --verify)");
    } else if (verified == 0) {
      line(
          "verified",
          "nothing: no cycle finished while the workload ran. Run longer, or lower --heap.");
    } else {
      line(
          "verified",
          format(
              "%s in %s: %s",
              count(verified, "cycle"),
              time(result.verifyMs() * 1e6),
              CollectorFacts.of(result.config().collector()).invariants()));
    }
  }

  private void line(String label, String value) {
    text.append(format("%-10s %s\n", label, value));
  }
}
