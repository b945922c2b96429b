package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Adds up what delays were spent on. A page fault is not the collector's doing, and is left out.
 */
public final class DelayTotals implements Observer {
  private final Map<PauseKind, Total> pauses = new EnumMap<>(PauseKind.class);
  private final Map<DelayCause, Total> delays = new EnumMap<>(DelayCause.class);
  private @Nullable CycleReport lastCycle;
  private Effort coming = new Effort();

  private static final class Total {
    long count;
    long nanos;
    long safepointNanos;
    final Effort effort = new Effort();

    void add(long moreNanos, Effort more) {
      count++;
      nanos += moreNanos;
      effort.add(more);
    }
  }

  @Override
  public void onEffort(Effort effort) {
    coming = effort;
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    Total total = pauses.computeIfAbsent(kind, absent -> new Total());
    total.add(nanos, coming);
    total.safepointNanos += safepointNanos;
  }

  @Override
  public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
    if (cause != DelayCause.PAGE_FAULT) {
      delays.computeIfAbsent(cause, absent -> new Total()).add(nanos, coming);
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    lastCycle = cycle;
  }

  /** Of all mutators together. */
  public long nanos() {
    return delays.values().stream().mapToLong(total -> total.nanos).sum();
  }

  /** The part of that for which they had a core, to work or to spin. */
  public long cpuNanos() {
    return nanos() - delays.values().stream().mapToLong(total -> total.effort.offCoreNanos()).sum();
  }

  /** The average delay of the cause that took the most time. */
  public Optional<DelayAccount> typical() {
    return largest(delays).map(entry -> mean(entry.getKey(), entry.getValue()));
  }

  private DelayAccount mean(DelayCause cause, Total total) {
    boolean isPause = cause == DelayCause.PAUSE || cause == DelayCause.STEP;
    PauseAccount pause = isPause ? typicalPause() : null;
    long nanos = total.nanos / total.count;
    long pausedNanos = pause == null ? 0 : Math.min(nanos, pause.nanos());
    return new DelayAccount(
        cause, -1, nanos, total.effort.dividedBy(total.count), pausedNanos, pause, lastCycle);
  }

  private @Nullable PauseAccount typicalPause() {
    return largest(pauses).map(entry -> mean(entry.getKey(), entry.getValue())).orElse(null);
  }

  private static PauseAccount mean(PauseKind kind, Total total) {
    return new PauseAccount(
        kind,
        total.nanos / total.count,
        total.safepointNanos / total.count,
        -1,
        total.effort.dividedBy(total.count));
  }

  private static <K> Optional<Map.Entry<K, Total>> largest(Map<K, Total> totals) {
    return totals.entrySet().stream()
        .max(Comparator.comparingLong(entry -> entry.getValue().nanos));
  }
}
