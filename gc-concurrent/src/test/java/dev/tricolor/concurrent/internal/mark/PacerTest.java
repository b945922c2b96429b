package dev.tricolor.concurrent.internal.mark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.HeapConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulates whole runs against the pacer, with a seeded jitter on the markers' speed. */
class PacerTest {
  private static final long MIB = 1 << 20;
  private static final long QUANTUM = 8 << 10;
  private static final long UNLIMITED = 1L << 36;

  /** The bytes that are reachable in a cycle, and the bytes markers scan for each one allocated. */
  private record Load(long live, double markerSpeed) {}

  private record Outcome(long goal, long heapAtEnd, double assistShare) {
    double miss() {
      return Math.abs((double) heapAtEnd / goal - 1);
    }
  }

  @Test
  void theGoalIsGos() {
    var pacer = new Pacer(HeapConfig.builder().gogc(50).capacity(UNLIMITED).build());
    assertThat(pacer.goal(0, 0)).isEqualTo(2 * MIB);
    assertThat(pacer.goal(100 * MIB, 20 * MIB)).isEqualTo(160 * MIB);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 4, 20, 1000})
  void aSteadyLoadEndsNearTheGoalWhateverTheMarkersSpeed(double speed) {
    List<Outcome> cycles = simulate(UNLIMITED, cycle -> new Load(64 * MIB, speed));
    assertThat(cycles.subList(5, 40)).allMatch(outcome -> outcome.miss() < 0.1);
  }

  @Test
  void markersThatCanKeepUpNeedLittleHelp() {
    List<Outcome> cycles = simulate(UNLIMITED, cycle -> new Load(64 * MIB, 4));
    assertThat(cycles.subList(10, 40)).allMatch(outcome -> outcome.assistShare() < 0.2);
  }

  @Test
  void afterAStepInTheAllocationRateAssistsHoldTheGoalAndThenFade() {
    List<Outcome> cycles = simulate(UNLIMITED, cycle -> new Load(64 * MIB, cycle < 20 ? 40 : 2));
    assertThat(cycles.subList(5, 40)).allMatch(outcome -> outcome.miss() < 0.1);
    assertThat(cycles.get(20).assistShare()).isGreaterThan(0.5);
    assertThat(cycles.get(30).assistShare()).isLessThan(0.2);
  }

  @ParameterizedTest
  @CsvSource({"1.1, 0.01, 0.03", "1.5, 0.06, 0.1"})
  void aGrowingLiveSetPassesTheGoalByWhatItsExtraWorkTakesAtTheSamePace(
      double growth, double least, double most) {
    List<Outcome> cycles =
        simulate(UNLIMITED, 12, cycle -> new Load((long) (8 * MIB * Math.pow(growth, cycle)), 0.5));
    assertThat(cycles.subList(8, 12))
        .extracting(outcome -> (double) outcome.heapAtEnd() / outcome.goal() - 1)
        .allMatch(past -> past > least && past < most);
  }

  /** The work grows by 2x a cycle, so the end x, in goals, solves x = 0.85 + 0.15 * 2x. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5})
  void aHeapThatKeepsAllEndsAFifthPastItsGoalAsGosDoes(double speed) {
    assertThat(simulate(UNLIMITED, 8, cycle -> new Load(UNLIMITED, speed)).subList(4, 8))
        .allMatch(outcome -> outcome.miss() > 0.19 && outcome.miss() < 0.23);
  }

  @Test
  void workBeyondAllEstimatesIsStillOwed() {
    var pacer = new Pacer(HeapConfig.builder().capacity(UNLIMITED).build());
    pacer.markingStarted(100 * MIB);
    pacer.markingEnded(100 * MIB, MIB, 0, 1);
    pacer.goal(100 * MIB, 0);
    pacer.markingStarted(190 * MIB);

    assertThat(pacer.workPerByte(195 * MIB, 50 * MIB)).isGreaterThan(1);
  }

  @Test
  void theRunwayIsTheLongestOfTheLastFiveAndAtLeastFourMibOfALargeHeap() {
    var pacer = new Pacer(HeapConfig.builder().capacity(UNLIMITED).build());
    List<Long> runways = new ArrayList<>();
    for (long bornBlack : new long[] {1, 20, 1, 1, 1, 1, 1}) {
      pacer.markingStarted(400 * MIB);
      pacer.markingEnded((400 + bornBlack) * MIB, 100 * MIB, 0, 1);
      runways.add(Math.round((double) (pacer.goal(200 * MIB, 0) - pacer.trigger()) / MIB));
    }
    assertThat(runways).containsExactly(4L, 20L, 20L, 20L, 20L, 20L, 4L);
  }

  @Test
  void anyHeapUpToTheCapacityHasAPace() {
    var random = new SplittableRandom(1);
    long capacity = 16 * MIB;
    var pacer = new Pacer(HeapConfig.builder().capacity(capacity).build());
    for (int cycle = 0; cycle < 10_000; cycle++) {
      long live = random.nextLong(capacity + 1);
      assertThat(pacer.trigger()).isLessThanOrEqualTo(capacity);
      pacer.goal(live, 0);
      // A large object is counted before there is room for it.
      long heap = random.nextLong(live, 2 * capacity);
      pacer.markingStarted(heap);
      long scanned = random.nextLong(live + 1);
      assertThat(pacer.workPerByte(heap + random.nextLong(MIB), scanned))
          .isFinite()
          .isNotNegative();
      pacer.markingEnded(heap + random.nextLong(MIB), scanned, random.nextLong(scanned + 1), 1);
    }
  }

  @Test
  void aNearlyFullHeapEndsEveryMarkingInsideTheArena() {
    List<Outcome> cycles =
        simulate(70 * MIB, cycle -> new Load(Math.min(64 * MIB, (cycle + 1) * 4 * MIB), 1));
    assertThat(cycles).allMatch(outcome -> outcome.heapAtEnd() <= 70 * MIB);
  }

  private static List<Outcome> simulate(long capacity, IntFunction<Load> loads) {
    return simulate(capacity, 40, loads);
  }

  private static List<Outcome> simulate(long capacity, int cycles, IntFunction<Load> loads) {
    var random = new SplittableRandom(1);
    var pacer = new Pacer(HeapConfig.builder().capacity(capacity).build());
    long goal = pacer.goal(0, 0);
    List<Outcome> outcomes = new ArrayList<>();
    for (int cycle = 0; cycle < cycles; cycle++) {
      Load load = loads.apply(cycle);
      double speed = load.markerSpeed() * random.nextDouble(0.9, 1.1);
      long start = pacer.trigger();
      long reachable = Math.min(load.live(), start);
      long work = reachable / 2;
      long heap = start;
      long scanned = 0;
      long assisted = 0;
      double owed = 0;
      pacer.markingStarted(start);
      while (scanned < work) {
        heap += QUANTUM;
        owed += QUANTUM * (pacer.workPerByte(heap, scanned) - speed);
        scanned = Math.min(work, scanned + (long) (QUANTUM * speed));
        long assist = Math.clamp((long) owed, 0, work - scanned);
        owed -= assist;
        scanned += assist;
        assisted += assist;
      }
      outcomes.add(new Outcome(goal, heap, (double) assisted / work));
      pacer.markingEnded(heap, scanned, assisted, 1);
      goal = pacer.goal(reachable + heap - start, 0);
    }
    return outcomes;
  }
}
