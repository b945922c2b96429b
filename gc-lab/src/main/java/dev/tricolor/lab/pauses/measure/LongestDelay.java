package dev.tricolor.lab.pauses.measure;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the longest delay with the pauses and the cycle that it met. A pause or a cycle may be
 * heard of before the delay or after it.
 */
public final class LongestDelay implements Observer {
  private static final int RECENT_PAUSES = 1024;

  private final Pause[] recent =
      Stream.generate(Pause::new).limit(RECENT_PAUSES).toArray(Pause[]::new);
  private long pauses;
  private @Nullable CycleReport lastCycle;
  private Effort coming = new Effort();

  private @Nullable DelayAccount longest;
  private int mutator;
  private long start;

  private static final class Pause {
    PauseKind kind = PauseKind.FULL;
    long start;
    long nanos;
    long safepointNanos;
    int slowest;
    final Effort effort = new Effort();
  }

  @Override
  public void onEffort(Effort effort) {
    coming = effort;
  }

  @Override
  public void onPause(
      PauseKind kind, long start, long nanos, long safepointNanos, int slowestMutator) {
    Pause pause = recent[(int) (pauses++ % RECENT_PAUSES)];
    pause.kind = kind;
    pause.start = start;
    pause.nanos = nanos;
    pause.safepointNanos = safepointNanos;
    pause.slowest = slowestMutator;
    pause.effort.clear();
    pause.effort.add(coming);
    meet(pause);
  }

  @Override
  public void onDelay(int delayed, DelayCause cause, long delayStart, long nanos) {
    if (longest == null || nanos > longest.nanos()) {
      longest = new DelayAccount(cause, nanos, coming.copy(), 0, null, lastCycle);
      mutator = delayed;
      start = delayStart;
      for (int i = 0; i < Math.min(pauses, RECENT_PAUSES); i++) {
        meet(recent[i]);
      }
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    lastCycle = cycle;
    DelayAccount d = longest;
    if (d != null && cycle.times().start() < start + d.nanos()) {
      longest =
          new DelayAccount(d.cause(), d.nanos(), d.effort(), d.pausedNanos(), d.pause(), cycle);
    }
  }

  public @Nullable DelayAccount account() {
    return longest;
  }

  public int mutator() {
    return mutator;
  }

  public long start() {
    return start;
  }

  private void meet(Pause pause) {
    DelayAccount d = longest;
    long shared =
        d == null
            ? 0
            : Math.min(start + d.nanos(), pause.start + pause.nanos) - Math.max(start, pause.start);
    if (d != null && shared > 0) {
      PauseAccount chief =
          d.pause() != null && d.pause().nanos() >= pause.nanos
              ? d.pause()
              : new PauseAccount(
                  pause.kind,
                  pause.nanos,
                  pause.safepointNanos,
                  pause.slowest,
                  pause.effort.copy());
      longest =
          new DelayAccount(
              d.cause(), d.nanos(), d.effort(), d.pausedNanos() + shared, chief, d.cycle());
    }
  }
}
