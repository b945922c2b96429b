package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.SlotStack;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.core.verify.Violation;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What reference counting promises beyond the contract. */
class CountingTest {
  private final Heaps heaps = new Heaps();
  private final HeapConfig.Builder config =
      Heaps.verified().collector(Collector.REFCOUNT).capacity(16 << 20);

  @Test
  void freesAtOnceButLeavesACycleToACollection() {
    try (Heap heap = heaps.open(config);
        Mutator m = heap.attach()) {
      m.push(3);
      m.allocate(0, 1, 0);
      m.allocateWeak(1, 0);
      m.allocate(0, 1, 0);
      m.store(0, 0, 0);
      m.allocateWeak(2, 0);

      m.loadWeak(0, 1);
      assertThat(m.isNull(0)).isTrue();
      m.loadWeak(0, 2);
      assertThat(m.isNull(0)).isFalse();
      assertThat(heaps.cycles()).isEmpty();

      m.clear(0);
      m.collect();
      m.loadWeak(0, 2);
      assertThat(m.isNull(0)).isTrue();
    }
  }

  @Test
  void aWeakReferenceDoesNotLeadToTheNextObjectInItsTargetsSlot() {
    try (Heap heap = heaps.open(config);
        Mutator m = heap.attach()) {
      m.push(4);
      m.allocate(0, 0, 20_000);
      int first = ((SlotStack) m).get(0);
      m.allocateWeak(1, 0);
      m.clear(0);
      m.allocate(0, 0, 20_000);
      m.allocateWeak(2, 0);

      m.loadWeak(3, 1);

      assertThat(((SlotStack) m).get(0)).isEqualTo(first);
      assertThat(m.isNull(3)).isTrue();
    }
  }

  /** Between the load's read and its increment, a rival frees the target and reuses its slot. */
  @Test
  void aLoadDoesNotTakeTheNextObjectInItsTargetsSlot() {
    var inWindow = new AtomicReference<Runnable>(() -> {});
    var scheduler =
        new Scheduler() {
          @Override
          public void reach(Point point) {
            inWindow.getAndSet(() -> {}).run();
          }
        };
    var seams =
        new Seams() {
          @Override
          public Scheduler scheduler() {
            return scheduler;
          }
        };
    try (Heap heap = new CollectedHeap(config.build(), seams);
        Mutator m = heap.attach();
        Mutator rival = heap.attach()) {
      rival.allocate(rival.push(1), 0, 20_000);
      int first = ((SlotStack) rival).get(0);
      rival.storeGlobal(0, 0);
      rival.clear(0);
      inWindow.set(
          () -> {
            rival.storeGlobal(0, 0);
            rival.allocate(0, 0, 20_000);
          });

      m.loadGlobal(m.push(1), 0);

      assertThat(((SlotStack) rival).get(0)).isEqualTo(first);
      assertThat(m.isNull(0)).isTrue();
    }
  }

  @Test
  void reportsALongCascadeAsOneDelay() {
    var cascades = new AtomicInteger();
    config.listener(
        new HeapListener() {
          @Override
          public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
            cascades.addAndGet(cause == DelayCause.CASCADE ? 1 : 0);
          }
        });
    try (Heap heap = heaps.open(config);
        Mutator m = heap.attach()) {
      m.push(2);
      Heaps.list(m, 0, 5, 0);
      Heaps.list(m, 0, 1500, 0);
      assertThat(cascades).hasValue(0);

      m.clear(0);

      assertThat(cascades).hasValue(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 255, 2000})
  void aProgramThatFreesAsFastAsItAllocatesStartsNoCollection(int threshold) {
    try (Heap heap = heaps.open(config.threshold(threshold).verify(false));
        Mutator m = heap.attach()) {
      m.push(1);
      for (int i = 0; i < 50_000; i++) {
        m.allocate(0, 1, 0);
      }

      assertThat(heaps.cycles()).isEmpty();
    }
  }

  /** Eleven of generation 0 lead to one of generation 1, and eleven of those to one of all. */
  @Test
  void collectsTheGenerationsAsCpythonDoes() {
    try (Heap heap = heaps.open(config.threshold(100).verify(false));
        Mutator m = heap.attach()) {
      for (m.push(1); heaps.cycleCount() < 140; m.store(0, 0, 0)) {
        m.allocate(0, 1, 0);
      }

      assertThat(heaps.cycles().stream().filter(cycle -> !cycle.minor()).map(CycleReport::number))
          .containsExactly(11 * 12 + 1L);
    }
  }

  @Test
  void anOperationThatIsRefusedOrAMutatorThatLeavesLosesNoCount() {
    try (Heap heap = heaps.open(config)) {
      try (Mutator m = heap.attach()) {
        m.allocate(m.push(1), 1, 0);
        m.storeGlobal(0, 0);
        List<Runnable> mistakes =
            List.of(
                () -> m.loadGlobal(1, 0),
                () -> m.move(1, 0),
                () -> m.allocateWeak(0, 1),
                () -> m.store(0, 1, 0),
                () -> m.spawn(child -> {}, 0, 1),
                () -> m.compareAndSet(0, 0, 0, 1),
                () -> m.pop(2),
                () -> m.allocate(1, 0, 0));
        mistakes.forEach(
            mistake ->
                assertThatThrownBy(mistake::run).isInstanceOf(IndexOutOfBoundsException.class));
        for (int i = 0; i <= Mailbox.CAPACITY; i++) {
          m.send(m.mailbox(), 0);
        }
        m.blocking(m::close);
      }
      try (Mutator m = heap.attach()) {
        assertThat(heaps.liveObjects(m)).isEqualTo(1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, WRONG_COUNT, it is 3",
    "-1, WRONG_COUNT, a recount finds 2",
    "-2, DANGLING, freed memory",
    "-3, DOUBLE_FREE, already zero"
  })
  void namesACountThatIsOffBy(int error, Violation.Rule rule, String words) {
    try (Heap heap = heaps.open(config);
        Mutator m = heap.attach()) {
      m.allocate(m.push(1), 1, 0);
      m.storeGlobal(0, 0);
      var state = (MutatorState) m;

      assertThatThrownBy(
              () -> {
                IntStream.range(0, error).forEach(extra -> state.access().retain(state.get(0)));
                IntStream.range(error, 0).forEach(extra -> state.access().release(state.get(0)));
                m.collect();
              })
          .isInstanceOf(HeapStoppedException.class);

      Violation violation = ((ViolationException) heap.failure().orElseThrow()).violation();
      assertThat(violation.rule()).isEqualTo(rule);
      assertThat(violation.describe()).contains(words);
    }
  }
}
