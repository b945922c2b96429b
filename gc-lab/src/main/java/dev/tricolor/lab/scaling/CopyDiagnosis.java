package dev.tricolor.lab.scaling;

import dev.tricolor.concurrent.Stealing.Victim;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.Conclusion.Cause;
import dev.tricolor.lab.scaling.Diagnosis.Finding;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.workload.graph.Profile;

/** Finds what keeps a point's threads from copying faster, from measurements alone. */
record CopyDiagnosis(Profile graph, Victim victim, int cores) {
  private static final double MOSTLY_BUSY = 0.75;

  Finding explain(Point point) {
    if (Diagnosis.isNarrow(graph)) {
      return new Finding(
          Cause.DEPTH,
          "The cause is the graph's depth: its levels are narrower than one thread's batch.");
    }
    if (point.markers() > cores) {
      return new Finding(Cause.HARDWARE, "There are more threads than the " + cores + " cores.");
    }
    if (victim == Victim.NONE) {
      return new Finding(
          Cause.NO_STEALING, "With no stealing, threads share only what overflows a deque.");
    }
    double busy = point.share(MarkerFigures::busyMs);
    if (busy >= MOSTLY_BUSY) {
      return new Finding(
          Cause.HARDWARE,
          Quantities.format(
              "The threads are busy %.0f%% of the time, so each copies more slowly than one alone:"
                  + " they must claim objects atomically, and they compete for memory or cores.",
              100 * busy));
    }
    return new Finding(
        victim == Victim.SHARED_QUEUE ? Cause.SHARED_QUEUE : Cause.PRIVATE_WORK,
        Quantities.format(
            "The threads have no work %.0f%% of the time: others hold it, or it is done before"
                + " they are awake.",
            100 * (1 - busy)));
  }
}
