package dev.tricolor.lab.pauses.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.Effort;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.pauses.measure.EventQueue;
import dev.tricolor.lab.pauses.measure.Latencies;
import dev.tricolor.lab.pauses.measure.Observer;
import dev.tricolor.lab.pauses.measure.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The work that a reason quotes is the work that the collector did. */
class CountedWorkTest implements Observer {
  private static final int MANY = 50_000;

  private final List<Effort> pauses = new ArrayList<>();
  private final List<Effort> minors = new ArrayList<>();
  private final List<CycleReport> cycles = new ArrayList<>();
  private Effort coming = new Effort();

  /** The others scan stacks outside their pauses, or count what they hold. */
  @ParameterizedTest
  @EnumSource(names = {"STW", "SEMISPACE", "LUA", "RUBY_3", "LUA_5_4", "SATB", "ZGC"})
  void aDeepStackIsCountedInSlots(Collector collector) {
    run(
        collector,
        (heap, m) -> {
          m.push(MANY);
          m.collect();
        });

    assertThat(pauses.stream().mapToLong(Effort::stackSlots).max().orElseThrow())
        .isIn((long) MANY, 2L * MANY);
  }

  @ParameterizedTest
  @EnumSource(names = {"STW", "SEMISPACE", "LUA"})
  void liveObjectsAreCountedOnce(Collector collector) {
    run(
        collector,
        (heap, m) -> {
          m.push(2);
          for (int i = 0; i < 1000; i++) {
            m.allocate(1, 1, 0);
            m.store(1, 0, 0);
            m.move(0, 1);
          }
          m.collect();
        });

    assertThat(pauses.stream().mapToLong(Effort::objects).sum())
        .isEqualTo(cycles.stream().mapToLong(cycle -> cycle.sizes().liveObjects()).sum());
  }

  @ParameterizedTest
  @EnumSource(names = {"NURSERY", "RUBY_3", "LUA_5_4"})
  void oneRememberedTableIsCountedInFields(Collector collector) {
    run(
        collector,
        (heap, m) -> {
          m.push(2);
          m.allocate(0, MANY, 0);
          for (int age = 0; age < 4; age++) {
            m.collect();
          }
          for (long until = heap.cyclesCompleted() + 2; heap.cyclesCompleted() < until; ) {
            m.allocate(1, 0, 1000);
            m.store(0, 0, 1);
          }
        });

    assertThat(minors.getLast().rememberedFields()).isBetween((long) MANY, MANY + 2000L);
    assertThat(minors.getLast().fields()).isLessThan(2000);
  }

  @Test
  void aPauseThatSweepsCountsItsSpans() {
    run(
        Collector.STW,
        (heap, m) -> {
          m.allocate(m.push(1), 0, 2 << 20);
          m.collect();
        });

    assertThat(pauses.getLast().sweptSpans()).isBetween(65L, 70L);
  }

  @Test
  void aWeakReadCountsWhatItKeepsOnce() {
    run(
        Collector.LUA,
        (heap, m) -> {
          m.push(3);
          m.allocate(1, 0, 4088);
          m.allocateWeak(0, 1);
          m.clear(1);
          m.blocking(() -> heap.startCycle(Cause.REQUEST));
          m.loadWeak(1, 0);
          m.loadWeak(1, 0);
          m.collect();
        });

    assertThat(cycles.getFirst().counts()).containsEntry(Count.WEAK_READ_BYTES, 4096L);
    assertThat(cycles.getLast().counts()).doesNotContainKey(Count.WEAK_READ_BYTES);
  }

  @Override
  public void onEffort(Effort effort) {
    coming = effort;
  }

  @Override
  public void onPause(PauseKind kind, long start, long nanos, long safepointNanos, int slowest) {
    (kind == PauseKind.MINOR ? minors : pauses).add(coming.copy());
  }

  @Override
  public void onCycle(CycleReport cycle) {
    cycles.add(cycle);
  }

  private void run(Collector collector, BiConsumer<LabHeap, Mutator> program) {
    var events = new EventQueue(false);
    try (var heap =
            LabHeap.neverIdle(HeapConfig.builder().collector(collector).listener(events).build());
        Mutator m = heap.attach()) {
      heap.listenToEffort(events);
      program.accept(heap, m);
    }
    events.drainTo(new Recording(List.of(this), new Latencies(0), 0, null));
  }
}
