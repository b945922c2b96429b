package dev.tricolor.concurrent.internal.collector.go;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.verify.Violation;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives the steps of a cycle by hand, so that each mutation lands in an exact phase. */
class GoPlanTest {
  private static final int HOLDER = 0;
  private static final int HIDDEN = 1;

  // So that nothing happens but what the test does.
  private static final Seams WITHOUT_THREADS =
      new Seams() {
        @Override
        public Scheduler scheduler() {
          return new Scheduler() {
            @Override
            public Thread start(String name, Runnable body) {
              return new Thread(body);
            }
          };
        }
      };

  private CollectedHeap heap;
  private GoPlan cycle;
  private Mutator m;

  @AfterEach
  void close() {
    m.close();
    heap.close();
  }

  @ParameterizedTest
  @CsvSource({
    "HYBRID, ONCE, true",
    "YUASA, ONCE, true",
    "DIJKSTRA, RESCAN, true",
    "STEELE, RESCAN, true",
    "BAKER, SNAPSHOT, true",
    "DIJKSTRA, ONCE, false",
    "STEELE, ONCE, false",
    "NONE, SNAPSHOT, false"
  })
  void theOnlyReferenceMovesFromTheHeapToAScannedStack(
      BuiltInBarrier barrier, StackPolicy stacks, boolean survives) {
    open(barrier, stacks);
    m.store(HOLDER, 0, HIDDEN);
    m.clear(HIDDEN);
    start();
    m.blocking(cycle::concurrentScanRoots);
    m.load(HIDDEN, HOLDER, 0);
    m.storeNull(HOLDER, 0);
    assertThat(finish()).isEqualTo(survives ? null : Violation.Rule.UNMARKED_ROOT);
  }

  @ParameterizedTest
  @CsvSource({
    "HYBRID, ONCE, true",
    "HYBRID_CONDITIONAL, ONCE, true",
    "STEELE, ONCE, true",
    "YUASA, SNAPSHOT, true",
    "YUASA, ONCE, false",
    "NONE, RESCAN, false"
  })
  void theOnlyReferenceMovesFromAnUnscannedStackToABlackObject(
      BuiltInBarrier barrier, StackPolicy stacks, boolean survives) {
    open(barrier, stacks);
    start();
    m.allocate(HOLDER, 1, 0);
    m.store(HOLDER, 0, HIDDEN);
    m.clear(HIDDEN);
    assertThat(finish()).isEqualTo(survives ? null : Violation.Rule.BLACK_TO_WHITE);
  }

  @Test
  void theLastPauseFindsWorkInABufferAndMarkingResumes() {
    open(BuiltInBarrier.HYBRID, StackPolicy.ONCE);
    m.store(HIDDEN, 0, HOLDER);
    m.allocateWeak(HOLDER, HIDDEN);
    m.clear(HIDDEN);
    start();
    m.blocking(cycle::concurrentScanRoots);
    m.blocking(cycle::concurrentMark);
    m.loadWeak(HIDDEN, HOLDER);
    m.blocking(() -> assertThat(cycle.pauseEndMarking()).isFalse());
    assertThat(finish()).isNull();
    m.load(HOLDER, HIDDEN, 0);
    assertThat(m.fields(HOLDER)).isEqualTo(1);
  }

  @Test
  void aViolationFreesNothing() {
    open(BuiltInBarrier.NONE, StackPolicy.ONCE);
    start();
    m.allocate(HOLDER, 1, 0);
    m.store(HOLDER, 0, HIDDEN);
    m.clear(HIDDEN);
    assertThat(finish()).isNotNull();
    var failure = (ViolationException) heap.failure().orElseThrow();
    assertThat(cycle.space().isObject((int) failure.violation().object())).isTrue();
    assertThat(cycle.cycles().phase()).isEqualTo(Cycles.Phase.TRACING);
  }

  @Test
  void aMutatorMarksOnlyForWhatItHasAllocatedItself() {
    heap = new CollectedHeap(HeapConfig.builder().markers(1).build(), WITHOUT_THREADS);
    cycle = (GoPlan) heap.plan();
    m = heap.attach();
    m.push(2);
    for (int i = 0; i < 100_000; i++) {
      m.allocate(HIDDEN, 1, 0);
      m.store(HIDDEN, 0, HOLDER);
      m.move(HOLDER, HIDDEN);
    }
    start();
    m.blocking(cycle::concurrentScanRoots);
    // Another mutator's huge object, which takes the heap far past its limit.
    cycle.ledger().allocated(1 << 30);
    AtomicLong assisted = cycle.ledger().tally().scannedByAssists;

    cycle.newPayment((MutatorState) m).accept(1000);
    // It owes 20,000, and no assist is smaller than 64 KiB.
    assertThat(assisted).hasValueBetween(65_536, 75_000);

    cycle.newPayment((MutatorState) m).accept(40_000);
    assertThat(assisted).hasValueBetween(65_536 + 800_000, 2 * 65_600 + 800_000);
  }

  @ParameterizedTest
  @CsvSource({"BLACK, true", "WHITE, false"})
  void garbageBornDuringMarkingOutlivesTheCycleOnlyIfItIsBornBlack(Color newborn, boolean kept) {
    var config = HeapConfig.builder().collector(Collector.GO_1_5).markers(1).allocate(newborn);
    heap = new CollectedHeap(config.verify(true).build(), WITHOUT_THREADS);
    cycle = (GoPlan) heap.plan();
    m = heap.attach();
    start();
    m.allocate(m.push(1), 0, 0);
    int born = ((MutatorState) m).get(0);
    m.clear(0);

    assertThat(finish()).isNull();
    assertThat(cycle.space().isObject(born)).isEqualTo(kept);
  }

  private void open(BuiltInBarrier barrier, StackPolicy stacks) {
    var config = HeapConfig.builder().markers(1).barrier(barrier.barrier()).stacks(stacks);
    heap = new CollectedHeap(config.verify(true).capacity(1 << 20).build(), WITHOUT_THREADS);
    cycle = (GoPlan) heap.plan();
    m = heap.attach();
    m.push(2);
    m.allocate(HOLDER, 1, 0);
    m.allocate(HIDDEN, 1, 0);
  }

  private void start() {
    m.blocking(() -> cycle.start(0, Cause.REQUEST));
  }

  /** Runs the rest of the cycle, and returns the rule that it broke. */
  private Violation.Rule finish() {
    try {
      m.blocking(this::markAndSweep);
      return null;
    } catch (HeapStoppedException stopped) {
      return ((ViolationException) stopped.getCause()).violation().rule();
    }
  }

  private void markAndSweep() {
    try {
      cycle.concurrentScanRoots();
      cycle.concurrentMark();
      assertThat(cycle.pauseEndMarking()).isTrue();
      cycle.concurrentSweep();
    } catch (ViolationException found) {
      heap.threads().stop(found);
    }
  }
}
