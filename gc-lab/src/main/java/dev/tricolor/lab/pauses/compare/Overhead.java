package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.pauses.run.Cost;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A setting's lower-bound overhead, after Cai, Blackburn, Bond and Maas (2022): its whole cost, as
 * a multiple of the least distilled cost of any setting that did the same work. That least cost
 * still holds some of a collector's, so the true overhead is higher.
 */
public record Overhead(double wall, double cpu, Interval wallInterval, Interval cpuInterval) {
  /**
   * Null if it has no costs.
   *
   * @param peers the costs of each setting that did the same work, this one among them
   */
  static @Nullable Overhead of(List<Cost> own, List<List<Cost>> peers) {
    if (own.isEmpty()) {
      return null;
    }
    Interval wall = overLeast(own, Cost::wallMs, peers, Cost::distilledWallMs);
    Interval cpu = overLeast(own, Cost::cpuMs, peers, Cost::distilledCpuMs);
    return Double.isFinite(wall.mean() + cpu.mean())
        ? new Overhead(wall.mean(), cpu.mean(), wall, cpu)
        : null;
  }

  /** The least mean and not the least run, which would be the luckiest. */
  private static Interval overLeast(
      List<Cost> own,
      ToDoubleFunction<Cost> whole,
      List<List<Cost>> peers,
      ToDoubleFunction<Cost> distilled) {
    double least =
        peers.stream()
            .filter(costs -> !costs.isEmpty())
            .mapToDouble(costs -> perOperation(costs, distilled).mean())
            .min()
            .orElseThrow();
    // No mean is below the least, but the end of an interval can be.
    return perOperation(own, whole).map(cost -> Math.max(1, cost / least));
  }

  private static Interval perOperation(List<Cost> costs, ToDoubleFunction<Cost> part) {
    return Interval.of(
        costs.stream()
            .mapToDouble(cost -> part.applyAsDouble(cost) / Math.max(1, cost.operations()))
            .toArray());
  }
}
