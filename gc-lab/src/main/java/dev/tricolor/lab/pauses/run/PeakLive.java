package dev.tricolor.lab.pauses.run;

import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The most bytes that workloads keep live, each measured once however many settings share it. */
public final class PeakLive {
  private record Program(String workload, List<String> roots, int workers, long seed) {}

  private final Map<Program, Long> known = new HashMap<>();
  private final PrintWriter progress;

  public PeakLive(PrintWriter progress) {
    this.progress = progress;
  }

  public long of(NamedWorkload workload, List<String> roots, int workers, long seed) {
    return known.computeIfAbsent(
        new Program(workload.name(), roots, workers, seed),
        unknown -> {
          progress.println(
              "measuring the peak live bytes of "
                  + workload
                  + " with "
                  + Quantities.count(workers, "mutator"));
          try (var run = new PeakLiveRun(workload.program(), workers, seed, progress)) {
            return run.measure();
          }
        });
  }
}
