package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Percentiles;
import dev.tricolor.lab.result.StoppedPerCycle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Gathers pauses, delays and latencies, in memory that does not grow with the run. */
public final class DelayRecorder implements Observer {
  private final Histograms<PauseKind> pauses = new Histograms<>(PauseKind.class);
  private final Histograms<DelayCause> delays = new Histograms<>(DelayCause.class);
  private final Histogram safepoints = Percentiles.newHistogram();
  private final StoppedPerCycle stopped = new StoppedPerCycle();
  private final Histogram latencies = Percentiles.newHistogram();
  private final Histogram metered = Percentiles.newHistogram();
  private final List<Utilisation> mutators = new ArrayList<>();
  private long longestWait = -1;
  private int slowest = -1;
  private long runNanos;
  private final boolean isGenerational;
  private final Histogram ofMajors = Percentiles.newHistogram();

  public DelayRecorder(CollectorFacts collector) {
    isGenerational = collector.isGenerational();
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    pauses.of(kind).recordValue(nanos);
    if (kind != PauseKind.MINOR) {
      ofMajors.recordValue(nanos);
    }
    safepoints.recordValue(safepointNanos);
    if (slowestMutator >= 0 && safepointNanos > longestWait) {
      longestWait = safepointNanos;
      slowest = slowestMutator;
    }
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
    delays.of(cause).recordValue(nanos);
    while (mutators.size() <= mutator) {
      mutators.add(new Utilisation());
    }
    mutators.get(mutator).add(start, nanos);
  }

  @Override
  public void onInterval(long start, long end, Histogram interval) {
    if (interval.getTotalCount() > 0) {
      latencies.add(interval);
    }
    runNanos = end;
  }

  @Override
  public void onMetered(Histogram all) {
    metered.add(all);
  }

  /** At least as many as any one pause held, with those that a workload spawned. */
  public int mutators() {
    return mutators.size();
  }

  public DelayFigures figures() {
    return new DelayFigures(
        Percentiles.of(stopped.histogram()),
        Percentiles.of(pauses.all()),
        pausesByKind(),
        Percentiles.of(safepoints),
        slowest < 0 ? null : slowest,
        delays.percentiles(),
        IntStream.range(0, Utilisation.WINDOWS.length)
            .filter(window -> Utilisation.WINDOWS[window] <= runNanos)
            .mapToObj(this::worstMutator)
            .toList(),
        latencies.getTotalCount() == 0 ? null : Percentiles.of(latencies),
        latencies.getTotalCount() == 0 ? null : Percentiles.of(metered));
  }

  private DelayFigures.Window worstMutator(int window) {
    return new DelayFigures.Window(
        Utilisation.WINDOWS[window] / 1000,
        mutators.stream().mapToDouble(mutator -> mutator.minimum(window)).min().orElse(1));
  }

  /** Under {@code major} are all the pauses of major cycles, of whatever kind. */
  private Map<PauseKind, Percentiles> pausesByKind() {
    Map<PauseKind, Percentiles> byKind = pauses.percentiles();
    if (isGenerational && ofMajors.getTotalCount() > 0) {
      byKind.put(PauseKind.MAJOR, Percentiles.of(ofMajors));
    }
    return byKind;
  }
}
