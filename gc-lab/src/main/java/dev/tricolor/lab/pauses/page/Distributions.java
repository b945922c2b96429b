package dev.tricolor.lab.pauses.page;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.result.Percentiles;
import dev.tricolor.lab.result.StoppedPerCycle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;

/** The whole distributions of pauses, delays and latencies, as curves. */
final class Distributions implements Observer {
  private static final int STEPS_PER_HALVING = 4;

  private final Histogram pauses = Percentiles.newHistogram();
  private final Histogram delays = Percentiles.newHistogram();
  private final StoppedPerCycle stopped = new StoppedPerCycle();
  private final Histogram latencies = Percentiles.newHistogram();
  private final Histogram metered = Percentiles.newHistogram();

  /** All but one in {@code oneIn} took at most this long. The last point is the maximum. */
  record Point(double oneIn, long nanos) {}

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    pauses.recordValue(nanos);
  }

  @Override
  public void onStopped(long cycle, long start, long nanos) {
    stopped.onStopped(cycle, start, nanos);
  }

  @Override
  public void onCycle(CycleReport cycle) {
    stopped.onCycle(cycle);
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    delays.recordValue(nanos);
  }

  @Override
  public void onInterval(long start, long end, Histogram interval) {
    if (interval.getTotalCount() > 0) {
      latencies.add(interval);
    }
  }

  @Override
  public void onMetered(Histogram all) {
    metered.add(all);
  }

  Map<String, List<Point>> curves() {
    Map<String, List<Point>> curves = new LinkedHashMap<>();
    curves.put("stopped per cycle", curve(stopped.histogram()));
    curves.put("pauses", curve(pauses));
    curves.put("delays", curve(delays));
    curves.put("latency", curve(latencies));
    curves.put("metered latency", curve(metered));
    curves.values().removeIf(List::isEmpty);
    return curves;
  }

  /** It ends where the samples do: n of them say nothing of what is rarer than one in n. */
  private static List<Point> curve(Histogram times) {
    List<Point> points = new ArrayList<>();
    for (HistogramIterationValue step : times.percentiles(STEPS_PER_HALVING)) {
      double oneIn = 100 / (100 - step.getPercentileLevelIteratedTo());
      points.add(
          new Point(Math.min(oneIn, (double) times.getTotalCount()), step.getValueIteratedTo()));
    }
    return points;
  }
}
