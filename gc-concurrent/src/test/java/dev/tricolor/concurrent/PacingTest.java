package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.RubyGrowth;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import java.util.concurrent.Phaser;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Who pays for collecting, and when each collector thinks that it is due. */
class PacingTest {
  private static final long MIB = 1 << 20;

  private final Heaps heaps = new Heaps();

  @ParameterizedTest
  @EnumSource(Collector.class)
  void mutatorsThatEachAllocateALittleAndExitStillBringCycles(Collector collector) {
    try (Heap heap = heaps.open(Heaps.verified().collector(collector).capacity(2 * MIB))) {
      for (int mutator = 0; mutator < 4000; mutator++) {
        try (Mutator m = heap.attach()) {
          m.push(2);
          Heaps.list(m, 0, 24, 50);
        }
      }

      CycleReport first = heaps.cycles().getFirst();
      if (collector == Collector.ZGC) {
        // It starts on the first tick after a tenth is used. DirectorTest has the clock for that.
        assertThat(heaps.cycles()).anyMatch(cycle -> cycle.cause() == Cause.TRIGGER);
        assertThat(first.sizes().atStart()).isGreaterThan(first.sizes().goal() / 11);
      } else {
        assertThat(heaps.cycles()).noneMatch(CycleReport::forced);
        assertThat(first.sizes().atStart()).isGreaterThan(first.sizes().goal() / 2);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void aLateLargeObjectThatCannotFitFindsTheHeapFull(Collector collector) {
    var config = HeapConfig.builder().collector(collector).capacity(4 * MIB).fillCapacity(true);
    try (Heap heap = heaps.open(config);
        Mutator m = heap.attach()) {
      m.push(2);
      assertThatThrownBy(
              () -> {
                Heaps.list(m, 0, 2300, 1000);
                m.allocate(1, 0, 2 << 20);
              })
          .isInstanceOf(HeapFullException.class);
    }
  }

  /** In a convoy, each mutator that needs a span queues behind those that are still waking up. */
  @Test
  void zgcsStalledMutatorsFormNoConvoy() {
    int mutators = 64;
    int objects = 1000;
    try (Heap heap = heaps.open(HeapConfig.builder().collector(Collector.ZGC).capacity(8 * MIB))) {
      var allAttached = new Phaser(mutators);
      Heaps.onMutators(
          heap,
          mutators,
          m -> {
            m.push(32);
            m.blocking(allAttached::arriveAndAwaitAdvance);
            for (int i = 0; i < objects; i++) {
              m.allocate(i % 32, 1, 8 << (i % 9));
            }
          });
    }

    long stalls =
        heaps.cycles().stream().mapToLong(c -> c.counts().getOrDefault(Count.STALLS, 0L)).sum();
    assertThat(stalls).isLessThan(mutators * objects / 10);
  }

  @ParameterizedTest
  @EnumSource(names = {"LUA", "RUBY"})
  void weakReadsThatKeepShadingCannotKeepMarkingFromEnding(Collector collector) {
    int places = 20_000;
    try (Heap heap = heaps.open(Heaps.verified().collector(collector));
        Mutator m = heap.attach()) {
      m.push(3);
      m.allocate(0, places, 0);
      m.allocate(2, places, 0);
      for (int i = 0; i < places; i++) {
        m.allocate(1, 1, 0);
        m.store(2, i, 1);
        m.allocateWeak(1, 1);
        m.store(0, i, 1);
      }
      m.collect();
      m.clear(2);

      for (int i = 0; i < places; i++) {
        m.load(1, 0, i);
        m.loadWeak(1, 1);
        m.allocate(1, 0, 2000);
      }

      assertThat(heaps.cycles()).allMatch(cycle -> cycle.sizes().atMarkEnd() < 3 * MIB);
      assertThat(heaps.cycles().getLast().sizes().allocated()).isGreaterThan(30 * MIB);
    }
  }

  /** Real Lua 5.4 collects a ring of 100 messages about once in 63, 126 and 378 of them. */
  @ParameterizedTest
  @CsvSource({"150, 63", "200, 126", "400, 378"})
  void luaHasNoSmallestGoal(int pause, int messagesPerCycle) {
    int messages = 40_000;
    try (Heap heap = heaps.open(HeapConfig.builder().collector(Collector.LUA).pause(pause));
        Mutator m = heap.attach()) {
      m.push(2);
      m.allocate(0, 100, 0);
      for (int i = 0; i < messages; i++) {
        m.allocate(1, 0, 1024);
        m.store(0, i % 100, 1);
      }

      assertThat((double) messages / heaps.cycleCount())
          .isBetween(0.75 * messagesPerCycle, 1.25 * messagesPerCycle);
    }
  }

  @ParameterizedTest
  @CsvSource({"GO, 50, 2", "GO, 100, 4", "GO, 400, 16", "RUBY, 400, 16"})
  void gosSmallestGoalScalesWithGogc(Collector collector, int gogc, long mebibytes) {
    try (Heap heap = heaps.open(HeapConfig.builder().collector(collector).gogc(gogc));
        Mutator m = heap.attach()) {
      m.collect();

      assertThat(heaps.cycles().getLast().sizes().nextGoal()).isEqualTo(mebibytes * MIB);
    }
  }

  @Test
  void rubyGrowsTowardsTwoFifthsFreeAndShrinksByStepsWhenMostIsFree() {
    Growth ruby = RubyGrowth.of(HeapConfig.builder().collector(Collector.RUBY).build());

    long own = 680_000;
    // In thousands of bytes, with Ruby's own objects.
    assertThat(
            LongStream.of(680, 690, 720, 690, 6000, 700, 700)
                .map(used -> (ruby.goal(1000 * used - own, 0) + own) / 1000))
        .containsExactly(864L, 864L, 1200L, 1200L, 10_000L, 7200L, 5380L);
  }

  @ParameterizedTest
  @EnumSource(names = {"GO_1_5", "LUA", "RUBY"})
  void aPresetAllocatesWhiteOnlyWithItsOwnBarrierAndStacks(Collector collector) {
    HeapConfig preset = HeapConfig.builder().collector(collector).build();
    Barrier other = BuiltInBarrier.HYBRID_CONDITIONAL.barrier();

    assertThat(preset.allocates()).isEqualTo(Color.WHITE);
    assertThat(preset.toBuilder().barrier(other).build().allocates()).isEqualTo(Color.BLACK);
    assertThat(preset.toBuilder().stacks(StackPolicy.ONCE).build().allocates())
        .isEqualTo(Color.BLACK);
    assertThat(preset.toBuilder().barrier(other).allocate(Color.WHITE).build().allocates())
        .isEqualTo(Color.WHITE);
  }
}
