package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.result.Percentiles;
import java.util.DoubleSummaryStatistics;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Adds up the reports of cycles. */
public final class CycleRecorder implements Observer {
  private static final double NEAR_GOAL = 0.1;

  private final Histogram pausePerCycle = Percentiles.newHistogram();
  private final DoubleSummaryStatistics ofGoal = new DoubleSummaryStatistics();
  private @Nullable CycleReport last;
  private long verified;
  private long floatingBytes;
  private long steals;
  private long barrierHits;
  private long barrierShades;
  private long rescanned;
  private long peakHeap;
  private long nearGoal;

  @Override
  public void onCycle(CycleReport cycle) {
    last = cycle;
    pausePerCycle.recordValue(cycle.times().allPauses());
    steals += cycle.work().steals();
    barrierHits += cycle.work().barrierHits();
    barrierShades += cycle.work().barrierShades();
    rescanned += cycle.work().rescanned();
    peakHeap = Math.max(peakHeap, cycle.sizes().atMarkEnd());
    if (cycle.floating() != null) {
      verified++;
      floatingBytes += cycle.floating().bytes();
    }
    if (!cycle.forced()) {
      double multiple = (double) cycle.sizes().atMarkEnd() / cycle.sizes().goal();
      ofGoal.accept(multiple);
      nearGoal += Math.abs(multiple - 1) <= NEAR_GOAL ? 1 : 0;
    }
  }

  public CycleFigures figures() {
    return new CycleFigures(
        pausePerCycle.getTotalCount(),
        verified,
        steals,
        Percentiles.of(pausePerCycle),
        last == null ? null : last.sizes().live(),
        last == null ? null : peakHeap,
        verified == 0 ? null : floatingBytes / verified,
        barrierHits,
        barrierShades,
        rescanned,
        last == null ? null : last.fragmentation(),
        last == null ? null : last.spans(),
        goal());
  }

  private CycleFigures.@Nullable Goal goal() {
    long paced = ofGoal.getCount();
    return paced == 0
        ? null
        : new CycleFigures.Goal(
            paced,
            (double) nearGoal / paced,
            ofGoal.getMin(),
            ofGoal.getAverage(),
            ofGoal.getMax());
  }
}
