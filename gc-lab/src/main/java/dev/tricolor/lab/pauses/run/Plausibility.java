package dev.tricolor.lab.pauses.run;

import dev.tricolor.lab.pauses.measure.CycleFigures;
import dev.tricolor.lab.pauses.measure.DelayFigures;
import dev.tricolor.lab.result.Percentiles;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds a run's figures to what is possible: no part is larger than its whole. */
final class Plausibility {
  /** The system counts a process's CPU time in ticks, for its own code and the kernel's apart. */
  private static final double TICKS_MS = 30;

  /** Histograms round up by a thousandth. */
  private static final double ROUNDING = 1.002;

  private final List<String> faults = new ArrayList<>();

  private Plausibility() {}

  /** Each names the two keys that cannot both be right. */
  static List<String> faultsOf(RunResult result) {
    var check = new Plausibility();
    check.cpu(result);
    check.cycles(result.collections(), result.config().heap());
    // A delay that a failure or Ctrl-C cut into may end after the run does.
    if (result.delays() != null
        && result.ending().error() == null
        && !result.ending().interrupted()) {
      check.delays(result.delays(), result.wallMs() - result.verifyMs(), result.mutatorsSeen());
    }
    return check.faults;
  }

  private void cpu(RunResult result) {
    double process = result.noise().processCpuMs() + TICKS_MS;
    within("collectorCpuMs", result.collectorCpuMs(), "noise.processCpuMs", process);
    within("verifyMs", result.verifyMs(), "wallMs", result.wallMs());
    Cost cost = result.cost();
    if (cost != null) {
      within("cost.cpuMs", cost.cpuMs(), "noise.processCpuMs", process);
      within("collectorCpuMs", result.collectorCpuMs(), "cost.cpuMs", cost.cpuMs());
    }
  }

  private void cycles(CycleFigures cycles, long capacity) {
    within("peakHeapBytes", cycles.peakHeapBytes(), "config.heap", (double) capacity);
    within("liveBytes", cycles.liveBytes(), "peakHeapBytes", (double) cycles.peakHeapBytes());
    within("verifiedCycles", cycles.verifiedCycles(), "cycles", (double) cycles.cycles());
    within("forcedCycles", cycles.forcedCycles(), "cycles", (double) cycles.cycles());
  }

  private void delays(DelayFigures figures, double runMs, int mutators) {
    double delayed = figures.delays().values().stream().mapToDouble(Percentiles::totalMs).sum();
    within("the sum of delays", delayed, "the mutators' time", mutators * runMs);
    within("longestDelayUs", figures.longestDelayUs(), "the run", 1e3 * runMs);
    Percentiles pauses = figures.pauses();
    // A collector's own thread may begin a pause just as the run ends.
    within("pauses.totalMs", pauses.totalMs() - pauses.maxUs() / 1e3, "the run", runMs);
    within("safepoint.totalMs", figures.safepoint().totalMs(), "pauses.totalMs", pauses.totalMs());
    for (DelayFigures.Window window : figures.utilisation()) {
      within("utilisation", window.minimum(), "the whole", 1);
      within("nothing", 0, "utilisation", window.minimum());
    }
  }

  private void within(String name, @Nullable Number part, String wholeName, double whole) {
    if (part != null && part.doubleValue() > whole * ROUNDING) {
      faults.add(
          Quantities.format(
              "%s, %.6g, is more than %s, %.6g", name, part.doubleValue(), wholeName, whole));
    }
  }
}
