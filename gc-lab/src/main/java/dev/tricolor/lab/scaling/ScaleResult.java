package dev.tricolor.lab.scaling;

import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;
import dev.tricolor.lab.scaling.model.CriticalPath;
import dev.tricolor.lab.workload.graph.Profile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A speed-up curve. Its configuration holds the model's costs, whether given or calibrated. Copying
 * has neither costs nor a critical path.
 */
public record ScaleResult(
    ScaleConfig config,
    Profile graph,
    @Nullable CriticalPath criticalPath,
    List<Point> points,
    Conclusion conclusion,
    List<String> warnings,
    boolean interrupted)
    implements Result {
  /** Markers that disagree with a plain walk of the graph have lost objects. */
  @Override
  public Outcome outcome() {
    return points.stream().allMatch(point -> point.marked() == graph.reachable())
        ? Outcome.DONE
        : Outcome.VIOLATION;
  }
}
