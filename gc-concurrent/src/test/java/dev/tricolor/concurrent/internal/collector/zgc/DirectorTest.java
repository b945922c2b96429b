package dev.tricolor.concurrent.internal.collector.zgc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulates a program that keeps nothing, a millisecond at a time. */
class DirectorTest {
  private static final long MIB = 1 << 20;
  private static final long MS = 1_000_000;

  private record Start(long ms, long usedMib) {}

  private final Director director = new Director(1);
  private final List<Start> starts = new ArrayList<>();
  private long goal = 1000 * MIB;
  private long cycleMs = 10;
  private long ms;
  private long allocated;
  private long used;
  private long cycleEndsAt = -1;

  @Test
  void warmsUpAtEachTenthAndWithoutAClockThenWaitsUntilATwentiethIsFree() {
    for (long mib : new long[] {100, 200, 300, 950, 950}) {
      assertThat(Math.round((double) director.triggerWithoutClock(goal) / MIB)).isEqualTo(mib);
      director.cycleEnded(0, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"1000, 100", "64, 100", "16, 25"})
  void decidesOnlyOnATickWhichShrinksWithASmallHeap(long goalMib, long tickMs) {
    goal = goalMib * MIB;
    run(5000, goal / 1000);

    assertThat(starts).hasSizeGreaterThan(3).allMatch(start -> start.ms() % tickMs == 0);
  }

  @Test
  void aSteadyRateIsLeftRoomForOneCycleAndOneTick() {
    cycleMs = 200;
    run(20_000, MIB);

    // 300 MiB and 31 of headroom are wanted, and a tick brings 100.
    assertThat(starts.getLast().usedMib()).isBetween(669L, 769L);
  }

  @Test
  void anUnsteadyRateIsLeftMoreRoom() {
    cycleMs = 200;
    for (int i = 0; i < 10; i++) {
      run(1000, MIB / 4);
      run(1000, 7 * MIB / 4);
    }

    assertThat(starts.subList(10, starts.size())).allMatch(start -> start.usedMib() < 600);
  }

  @Test
  void oneSlowCycleIsSoonForgotten() {
    cycleMs = 2000;
    run(2100, MIB / 10);
    cycleMs = 200;
    run(20_000, MIB);

    assertThat(starts.getLast().usedMib()).isGreaterThan(660);
  }

  @Test
  void aBurstIsForgottenWithTimeHoweverLittleFollowsIt() {
    run(2000, 8 * MIB);
    starts.clear();
    run(10_000, 100);

    assertThat(starts).hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void aRoomyHeapIsCollectedAfterEachTenthOnceThatIsCheap() {
    run(100_000, MIB / 50);

    assertThat(starts.subList(3, starts.size()))
        .hasSizeGreaterThan(10)
        .allMatch(start -> start.usedMib() >= 100 && start.usedMib() < 105);
  }

  private void run(long forMs, long bytesPerMs) {
    for (long end = ms + forMs; ms < end; ms++) {
      allocated += bytesPerMs;
      used += bytesPerMs;
      if (ms == cycleEndsAt) {
        used = cycleMs * bytesPerMs;
        director.cycleEnded(ms * MS, used);
      }
      if (director.tick(ms * MS, allocated, goal)
          && ms > cycleEndsAt
          && director.isDue(ms * MS, used, goal)) {
        starts.add(new Start(ms, used / MIB));
        director.cycleStarted(ms * MS, allocated);
        cycleEndsAt = ms + cycleMs;
      }
    }
  }
}
