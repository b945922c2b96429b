package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.result.Quantities.format;

import dev.tricolor.concurrent.Stealing.Victim;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.scaling.Conclusion.Cause;
import dev.tricolor.lab.scaling.model.Costs;
import dev.tricolor.lab.scaling.model.CriticalPath;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.MarkingModel;
import dev.tricolor.lab.workload.graph.Profile;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Finds what keeps a point's markers from helping: the graph, the policy, or their largest loss.
 */
record Diagnosis(Profile graph, CriticalPath path, Costs costs, Victim victim, int cores) {
  private static final double NANOS_PER_MS = 1e6;
  private static final double WITHIN_THE_MODEL = 0.8;
  private static final int WAKES_IN_A_SHORT_MARKING = 10;

  record Finding(Cause cause, String text) {}

  /** A part of the markers' time, and a sentence with a place for it as a percentage. */
  private record Loss(Cause cause, double share, String sentence) {}

  Finding explain(Point point) {
    if (isHeldByTheGraph(point)) {
      return criticalPath();
    }
    if (point.kind() == Point.Kind.MEASURED && point.markers() > cores) {
      return new Finding(Cause.HARDWARE, "There are more markers than the " + cores + " cores.");
    }
    if (victim == Victim.NONE) {
      return new Finding(
          Cause.NO_STEALING, "With no stealing, markers share only what overflows a deque.");
    }
    Double modelled = point.modelledSpeedup();
    if (modelled != null && point.speedup() < WITHIN_THE_MODEL * modelled) {
      return shortOfTheModel(modelled);
    }
    Loss worst = losses(point).max(Comparator.comparingDouble(Loss::share)).orElseThrow();
    return new Finding(worst.cause, format(worst.sentence, 100 * worst.share));
  }

  /** Whether the point is near the graph's limit, or loses more to that than to all else. */
  private boolean isHeldByTheGraph(Point point) {
    double leftToGain = path.workMs() / path.pathMs() / Math.max(1, point.speedup());
    return leftToGain < 2
        || (victim != Victim.NONE && point.markers() / point.bound() > leftToGain);
  }

  /** The model charges nothing to the thread that wakes another, which shows in a short marking. */
  private Finding shortOfTheModel(double modelled) {
    double workNs = path.workMs() * NANOS_PER_MS;
    return workNs < WAKES_IN_A_SHORT_MARKING * costs.wakeNs()
        ? new Finding(
            Cause.WAKING,
            format(
                "The cause is that there is so little to mark: one marker needs %s for all of it,"
                    + " and waking another takes %s.",
                Quantities.time(workNs), Quantities.time(costs.wakeNs())))
        : new Finding(
            Cause.HARDWARE,
            format(
                "The cause is the machine, since the model finds work enough for %.2fx: the markers"
                    + " compete for memory or cache lines, or with other programs for the cores.",
                modelled));
  }

  private Finding criticalPath() {
    double limit = path.workMs() / path.pathMs();
    return path.wideShare() > 0.5
        ? new Finding(
            Cause.WIDE_OBJECT,
            format(
                "The cause is a wide object: splitting arrays of up to %,d references takes so long"
                    + " that no number of markers can gain more than %,.2fx.",
                graph.widestObject(), limit))
        : new Finding(
            Cause.DEPTH,
            format(
                "The cause is the graph's depth: its %,d levels must be marked one after another,"
                    + " so no number of markers can gain more than %,.2fx.",
                graph.depth(), limit));
  }

  /** Estimates, which may overlap. Only the largest is reported. */
  private Stream<Loss> losses(Point point) {
    double others = 1 - 1.0 / point.markers();
    double waking = others * Math.min(1, costs.wakeNs() / NANOS_PER_MS / point.markMs());
    double quiet = point.share(MarkerFigures::terminationMs);
    double failed =
        point.share(m -> (m.stealsTried() - m.stealsWon()) * costs.stealNs() / NANOS_PER_MS);
    double failedWhileWorking = Math.max(0, failed - quiet);
    double busy = point.share(MarkerFigures::busyMs);
    double waiting = 1 - busy - waking - quiet - failedWhileWorking;
    return Stream.of(
        new Loss(
            Cause.WAKING,
            waking,
            "The cause is that there is so little to mark: waking up, at "
                + Quantities.time(costs.wakeNs())
                + ", takes %.0f%% of the markers' time."),
        new Loss(
            Cause.TERMINATION,
            quiet,
            "The cause is termination: %.0f%% of the time passes after the last scan, while"
                + " markers make sure that no work is left."),
        new Loss(
            Cause.FAILED_STEALS,
            failedWhileWorking,
            "The cause is failed steals: markers spend about %.0f%% of their time trying deques"
                + " that are empty."),
        waitingLoss(waiting));
  }

  static boolean isNarrow(Profile graph) {
    return graph.reachable() <= (long) MarkingModel.BATCH * graph.depth();
  }

  private Loss waitingLoss(double share) {
    if (isNarrow(graph)) {
      return new Loss(
          Cause.DEPTH,
          share,
          "The cause is the graph's depth: its levels are narrower than one marker's batch, and"
              + " markers have no work %.0f%% of the time.");
    }
    return victim == Victim.SHARED_QUEUE
        ? new Loss(
            Cause.SHARED_QUEUE,
            share,
            "The cause is the shared queue: markers wait for it %.0f%% of the time.")
        : new Loss(
            Cause.PRIVATE_WORK,
            share,
            "The cause is work that cannot be stolen: a marker keeps its batch and what lies near"
                + " it to itself, and the others have no work %.0f%% of the time.");
  }
}
