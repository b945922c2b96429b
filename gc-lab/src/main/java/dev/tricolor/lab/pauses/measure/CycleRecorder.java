package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.Percentiles;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
  private CycleFigures.@Nullable WeakReads weakReads;
  private long nearGoal;
  private long forced;
  private long oldGarbageBytes;
  private final Map<Count, Long> counts = new EnumMap<>(Count.class);
  private final LongSummaryStatistics rememberedByMinor = new LongSummaryStatistics();
  private final boolean isGenerational;
  private final boolean remembers;

  public CycleRecorder(CollectorFacts collector) {
    isGenerational = collector.isGenerational();
    remembers = !collector.counts();
    if (collector.moves()) {
      counts.put(Count.MOVED_BYTES, 0L);
    }
    if (isGenerational) {
      counts.put(Count.PROMOTED_BYTES, 0L);
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    last = cycle;
    pausePerCycle.recordValue(cycle.times().allPauses());
    long kept = cycle.counts().getOrDefault(Count.WEAK_READ_BYTES, 0L);
    if (kept > (weakReads == null ? 0 : weakReads.keptBytes())) {
      weakReads = new CycleFigures.WeakReads(kept, cycle.sizes().live());
    }
    steals += cycle.work().steals();
    barrierHits += cycle.work().barrierHits();
    barrierShades += cycle.work().barrierShades();
    rescanned += cycle.work().rescanned();
    sawHeapOf(cycle.sizes().atMarkEnd());
    if (cycle.floating() != null) {
      verified++;
      floatingBytes += cycle.floating().bytes();
    }
    cycle.counts().forEach((count, amount) -> counts.merge(count, amount, Long::sum));
    if (cycle.minor()) {
      rememberedByMinor.accept(cycle.counts().getOrDefault(Count.REMEMBERED, 0L));
      oldGarbageBytes += cycle.floating() == null ? 0 : cycle.floating().bytes();
    }
    forced += cycle.cause() == Cause.NO_ROOM ? 1 : 0;
    boolean hasGoal = cycle.sizes().goal() > 0;
    if (hasGoal && (cycle.cause() == Cause.TRIGGER || cycle.cause() == Cause.NO_ROOM)) {
      double multiple = (double) cycle.sizes().atMarkEnd() / cycle.sizes().goal();
      ofGoal.accept(multiple);
      nearGoal += cycle.cause() == Cause.TRIGGER && Math.abs(multiple - 1) <= NEAR_GOAL ? 1 : 0;
    }
  }

  /**
   * For a peak that no cycle saw: at the end of the run, or before objects were freed by their
   * counts.
   */
  public void sawHeapOf(long bytes) {
    peakHeap = Math.max(peakHeap, bytes);
  }

  public CycleFigures figures() {
    return new CycleFigures(
        pausePerCycle.getTotalCount(),
        verified,
        forced,
        steals,
        Percentiles.of(pausePerCycle),
        last == null ? null : last.sizes().live(),
        weakReads,
        peakHeap,
        verified == 0 ? null : floatingBytes / verified,
        barrierHits,
        barrierShades,
        rescanned,
        last == null ? null : last.fragmentation(),
        last == null ? null : last.spans(),
        goal(),
        generations(),
        counts.entrySet().stream()
            .filter(
                entry ->
                    entry.getKey() != Count.REMEMBERED && entry.getKey() != Count.WEAK_READ_BYTES)
            .collect(
                Collectors.toMap(
                    entry -> Labels.camelCase(entry.getKey().toString()),
                    Map.Entry::getValue,
                    Long::sum,
                    TreeMap::new)));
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

  private CycleFigures.@Nullable GenerationFigures generations() {
    long minors = rememberedByMinor.getCount();
    return !isGenerational
        ? null
        : new CycleFigures.GenerationFigures(
            new CycleFigures.ByKind(minors, pausePerCycle.getTotalCount() - minors),
            minors == 0 || !remembers
                ? null
                : new CycleFigures.Sizes(
                    rememberedByMinor.getAverage(), rememberedByMinor.getMax()),
            minors == 0 || verified == 0 ? null : oldGarbageBytes / minors);
  }
}
