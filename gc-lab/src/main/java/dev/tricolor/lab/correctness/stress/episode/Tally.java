package dev.tricolor.lab.correctness.stress.episode;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.correctness.stress.program.Adversary;
import dev.tricolor.lab.correctness.stress.program.EpisodeState;
import dev.tricolor.lab.correctness.stress.swarm.RarePaths;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.result.Percentiles;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.BooleanSupplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** What the episodes of one seed have come to so far. They run one after another. */
public final class Tally {
  public static final String BARRIER_RAN = "a store under the marking barrier";

  public static final String MINOR = "a minor cycle";
  public static final String MAJOR = "a major cycle";

  private final Histogram pauses = Percentiles.newHistogram();
  private final Histogram minorPauses = Percentiles.newHistogram();
  private final Histogram majorPauses = Percentiles.newHistogram();
  private final Histogram pausePerCycle = Percentiles.newHistogram();
  private final Histogram stoppedPerCycle = Percentiles.newHistogram();
  private final RarePaths paths = new RarePaths();
  private final Map<String, Long> episodes = new TreeMap<>();
  private final Map<String, Long> counts = new TreeMap<>();
  private final LongAccumulator longestDelay = new LongAccumulator(Math::max, 0);
  private final boolean hasMarkingBarrier;
  private final boolean isGenerational;
  private @Nullable CycleCounts current;
  private long steals;
  private long peakHeapBytes;
  private long operations;
  private long checksum;

  public Tally(Subject subject) {
    hasMarkingBarrier = CollectorFacts.of(subject.heap().collector()).hasMarkingBarrier();
    isGenerational = CollectorFacts.of(subject.heap().collector()).isGenerational();
    if (hasMarkingBarrier) {
      paths.add(BARRIER_RAN, 0);
    }
    if (isGenerational) {
      paths.add(MINOR, 0);
      paths.add(MAJOR, 0);
    }
  }

  public RarePaths paths() {
    return paths;
  }

  public synchronized StressFigures figures(double wallMs) {
    return new StressFigures(
        pausePerCycle.getTotalCount(),
        wallMs,
        steals,
        new StressFigures.Work(checksum, operations),
        new EncodedHistogram(pauses),
        new EncodedHistogram(pausePerCycle),
        new EncodedHistogram(stoppedPerCycle),
        new Reach(
            new TreeMap<>(episodes),
            paths.runs(),
            new TreeMap<>(counts),
            peakHeapBytes,
            longestDelay.get() / 1e3),
        isGenerational
            ? new StressFigures.ByKind(
                new EncodedHistogram(minorPauses), new EncodedHistogram(majorPauses))
            : null);
  }

  CycleCounts newCounts(BooleanSupplier isCounted) {
    current = new CycleCounts(this, isCounted);
    return current;
  }

  /** When its heap has closed. */
  void add(Episode episode, EpisodeState state) {
    Objects.requireNonNull(current).addStopped();
    paths.collect();
    if (episode.program() instanceof Adversary) {
      paths.add("an allocation that found the heap full", state.failedAllocations());
    }
    episodes.merge(episode.kind().toString(), 1L, Long::sum);
    operations += state.operations();
    checksum += state.checksum();
  }

  synchronized void paused(PauseKind kind, long nanos) {
    pauses.recordValue(nanos);
    (kind == PauseKind.MINOR ? minorPauses : majorPauses).recordValue(nanos);
  }

  synchronized void stopped(long nanos) {
    stoppedPerCycle.recordValue(nanos);
  }

  void delayed(long nanos) {
    longestDelay.accumulate(nanos);
  }

  synchronized void completed(CycleReport cycle) {
    pausePerCycle.recordValue(cycle.times().allPauses());
    steals += cycle.work().steals();
    peakHeapBytes = Math.max(peakHeapBytes, cycle.sizes().atMarkEnd());
    counts.merge("rescanned", cycle.work().rescanned(), Long::sum);
    cycle
        .counts()
        .forEach(
            (count, amount) -> counts.merge(Labels.camelCase(count.toString()), amount, Long::sum));
    if (isGenerational) {
      paths.add(cycle.minor() ? MINOR : MAJOR, 1);
    }
    if (hasMarkingBarrier) {
      paths.add(BARRIER_RAN, cycle.work().barrierHits());
    }
  }
}
