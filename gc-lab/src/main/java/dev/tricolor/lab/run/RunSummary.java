package dev.tricolor.lab.run;

import static dev.tricolor.lab.result.Quantities.bytes;
import static dev.tricolor.lab.result.Quantities.count;
import static dev.tricolor.lab.result.Quantities.format;
import static dev.tricolor.lab.result.Quantities.time;

import dev.tricolor.lab.result.Outcome;

/** A run's result as one screen of text. */
public final class RunSummary {
  private final StringBuilder text = new StringBuilder();

  private RunSummary() {}

  public static String of(RunResult result) {
    var summary = new RunSummary();
    summary.settings(result.config());
    summary.figures(result);
    summary.verdict(result);
    return summary.text.toString();
  }

  private void settings(RunConfig config) {
    line("workload", config.workload() + ", seed " + config.seed());
    line(
        "collector",
        format("%s: barrier %s, stacks %s", config.collector(), config.barrier(), config.stacks()));
    line(
        "threads",
        format(
            "mutators %d, markers %s",
            config.mutators(), config.collector().isIncremental() ? "none" : config.markers()));
  }

  private void figures(RunResult result) {
    RunResult.Collections collections = result.collections();
    if (result.graph() != null) {
      line(
          "graph",
          format(
              "%s of %s objects marked before any mutation",
              count(result.graph().reachable()), count(result.graph().objects())));
    }
    line(
        "ran",
        format(
            "%s, %s operations, checksum %s",
            time(result.wallMs() * 1e6),
            count(result.workload().operations()),
            count(result.workload().checksum())));
    line(
        "allocated",
        format(
            "%s at %s/s",
            bytes((double) result.allocatedBytes()), bytes(result.allocatedBytesPerSecond())));
    line("cycles", count(collections.cycles()));
    line("pauses", collections.pauses().describe());
    line("per cycle", collections.pausePerCycle().describe());
    if (collections.liveBytes() != null) {
      line("live heap", bytes(collections.liveBytes().doubleValue()) + " after the last cycle");
    }
    line("steals", count(collections.steals()));
    if (collections.floatingBytesPerCycle() != null) {
      line(
          "floating",
          bytes(collections.floatingBytesPerCycle().doubleValue())
              + " of garbage kept by the average cycle");
    }
  }

  private void verdict(RunResult result) {
    Ending ending = result.ending();
    long verified = result.collections().verifiedCycles();
    if (ending.interrupted()) {
      line("stopped", "interrupted: these are the results so far");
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
              "%s cycles in %s: no black-to-white edge, nothing reachable left white",
              count(verified), time(result.verifyMs() * 1e6)));
    }
  }

  private void line(String label, String value) {
    text.append(format("%-10s %s\n", label, value));
  }
}
