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

  private static final class Pause {
    PauseKind kind = PauseKind.FULL;
    long start;
    long nanos;
    long safepointNanos;
    int slowest;
    final Effort effort = new Effort();

    PauseAccount account() {
      return new PauseAccount(kind, nanos, safepointNanos, slowest, effort.copy());
    }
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
  public void onDelay(int delayed, DelayCause cause, long start, long nanos) {
    if (longest == null || nanos > longest.nanos()) {
      longest = new DelayAccount(cause, start, nanos, coming.copy(), 0, null, lastCycle);
      mutator = delayed;
      for (int i = 0; i < Math.min(pauses, RECENT_PAUSES); i++) {
        meet(recent[i]);
      }
    }
  }

  @Override
  public void onCycle(CycleReport cycle) {
    lastCycle = cycle;
    if (longest != null && cycle.times().start() < longest.start() + longest.nanos()) {
      longest = longest.with(cycle);
    }
  }

  public @Nullable DelayAccount account() {
    return longest;
  }

  public int mutator() {
    return mutator;
  }

  private void meet(Pause pause) {
    DelayAccount delay = longest;
    if (delay == null) {
      return;
    }
    long shared =
        Math.min(delay.start() + delay.nanos(), pause.start + pause.nanos)
            - Math.max(delay.start(), pause.start);
    if (shared > 0) {
      PauseAccount before = delay.pause();
      longest =
          delay.with(
              before != null && before.nanos() >= pause.nanos ? before : pause.account(), shared);
    }
  }
}
