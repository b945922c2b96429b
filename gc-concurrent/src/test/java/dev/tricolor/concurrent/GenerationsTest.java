package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.GenerationalContext;
import dev.tricolor.core.barrier.Remembering;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the generational collectors do in a minor, and what they leave to a major. */
class GenerationsTest {
  private static final int OLD = 0;
  private static final int YOUNG = 1;
  private static final int SCRATCH = 2;

  private final Heaps heaps = new Heaps();
  private Heap heap;
  private Mutator m;

  static Stream<HeapConfig.Builder> generational() {
    return Stream.concat(
        Stream.of(Collector.LUA_5_4, Collector.RUBY_3)
            .map(collector -> Heaps.verified().collector(collector).unprotected(0)),
        Stream.of(Remembering.values()).map(GenerationsTest::nursery));
  }

  @AfterEach
  void close() {
    m.close();
    heap.close();
  }

  @ParameterizedTest
  @MethodSource("generational")
  void anObjectThatOnlyAnOldOneHoldsSurvivesMinorsWhateverTheStore(HeapConfig.Builder config) {
    openWithOldHolder(config, 5000);
    List<IntConsumer> stores =
        List.of(
            field -> m.store(OLD, field, YOUNG),
            field -> m.swap(OLD, field, YOUNG),
            field -> m.compareAndSet(OLD, field, SCRATCH, YOUNG),
            field -> {
              m.allocate(SCRATCH, 1, 0);
              m.store(SCRATCH, 0, YOUNG);
              m.copyRange(SCRATCH, 0, OLD, field, 1);
            });

    for (int i = 0; i < 2 * stores.size(); i++) {
      m.clear(SCRATCH);
      // The second half are large, and so are born outside a nursery.
      m.allocate(YOUNG, 0, i < stores.size() ? Long.BYTES : 20_000);
      m.writeLong(YOUNG, 0, i);
      stores.get(i % stores.size()).accept(i * 701);
      m.clear(YOUNG);
      runMinors(4);
      m.load(YOUNG, OLD, i * 701);
      assertThat(m.readLong(YOUNG, 0)).isEqualTo(i);
    }
    assertThat(heaps.cycles()).anyMatch(cycle -> cycle.counts().containsKey(Count.REMEMBERED));
  }

  @ParameterizedTest
  @MethodSource("generational")
  void aMinorKeepsOldGarbageWithoutScanningItAndAMajorFreesIt(HeapConfig.Builder config) {
    openWithOldHolder(config, 50_000);
    m.clear(OLD);

    CycleReport minor = runMinors(1);

    assertThat(minor.floating().bytes()).isGreaterThan(200_000);
    assertThat(minor.work().scanned()).isLessThan(1000);
    m.clear(SCRATCH);
    assertThat(heaps.liveObjects(m)).isZero();
    assertThat(heaps.cycles().getLast().minor()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"NURSERY, 1", "LUA_5_4, 2", "RUBY_3, 3"})
  void anObjectIsOldAfterAsManyMinorsAsInItsNamesake(Collector collector, int minors) {
    openWithOldHolder(nursery(Remembering.OBJECT).collector(collector).unprotected(0), 50_000);
    runMinors(1);
    m.allocate(YOUNG, 0, 12_000);

    for (int minor = 1; minor <= minors; minor++) {
      long promoted = runMinors(1).counts().getOrDefault(Count.PROMOTED_BYTES, 0L);
      assertThat(promoted >= 12_000).as("promoted by minor %d", minor).isEqualTo(minor == minors);
    }
  }

  @ParameterizedTest
  @CsvSource({"NURSERY, 0", "LUA_5_4, 1", "RUBY_3, 2"})
  void aMinorClearsAWeakReferenceWhoseTargetDiesJustShortOfOldAge(Collector collector, int minors) {
    openWithOldHolder(nursery(Remembering.OBJECT).collector(collector).unprotected(0), 50_000);
    runMinors(1);
    int weak = m.push(1);
    m.allocate(YOUNG, 0, 8);
    m.allocateWeak(weak, YOUNG);
    for (int minor = 0; minor < minors; minor++) {
      runMinors(1);
    }
    m.clear(YOUNG);

    runMinors(1);

    m.loadWeak(YOUNG, weak);
    assertThat(m.isNull(YOUNG)).isTrue();
    assertThat(heaps.cycles().getLast().minor()).isTrue();
  }

  @Test
  void aNurseryGoesBackToMinorsThoughItsOldSpaceKeepsASpanTooMany() {
    openWithOldHolder(nursery(Remembering.OBJECT).capacity(1 << 20), 1000);
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 1000; i++) {
                m.allocate(YOUNG, 0, 2000);
                m.store(OLD, i, YOUNG);
              }
            })
        .isInstanceOf(HeapFullException.class);
    for (int i = 0; i < 1000; i++) {
      if (i % 4 != 0) {
        m.storeNull(OLD, i);
      }
    }
    m.collect();
    int before = heaps.cycleCount();

    for (int i = 0; i < 500; i++) {
      m.allocate(SCRATCH, 0, 2000);
    }

    assertThat(heaps.cycles().subList(before, heaps.cycleCount()))
        .hasSizeGreaterThan(2)
        .allMatch(CycleReport::minor);
  }

  @Test
  void anUnprotectedObjectNeverGrowsOld() {
    openWithOldHolder(Heaps.verified().collector(Collector.RUBY_3).unprotected(1), 50_000);
    runMinors(5);

    long promoted =
        heaps.cycles().stream()
            .mapToLong(cycle -> cycle.counts().getOrDefault(Count.PROMOTED_BYTES, 0L))
            .sum();
    assertThat(promoted).as("only the globals").isLessThan(1000);
  }

  @Test
  void afterABadMajorLuaRunsOnlyMajorsUntilTheLiveSetStopsGrowing() {
    openWithOldHolder(Heaps.verified().collector(Collector.LUA_5_4), 0);
    int before = heaps.cycleCount();
    Heaps.list(m, OLD, 200_000, 20);
    List<CycleReport> growing = heaps.cycles().subList(before, heaps.cycleCount());

    assertThat(growing.stream().dropWhile(CycleReport::minor))
        .hasSizeGreaterThan(4)
        .noneMatch(CycleReport::minor);
    assertThat(runMinors(1).minor()).isTrue();
  }

  @Test
  void aStoreThatABarrierMissesIsNamedWithItsHolderItsFieldAndTheMinor() {
    openWithOldHolder(
        nursery(
            new GenerationalBarrier() {
              @Override
              public void afterStore(
                  GenerationalContext context, long holder, int field, long value) {
                context.dirtyCard(holder, 0);
              }
            }),
        1000);
    m.allocate(YOUNG, 0, 0);
    m.swap(OLD, 900, YOUNG);

    assertThatThrownBy(() -> runMinors(1)).isInstanceOf(HeapStoppedException.class);

    Violation violation = ((ViolationException) heap.failure().orElseThrow()).violation();
    assertThat(violation)
        .extracting(Violation::rule, Violation::field, Violation::lostObjects, Violation::cycle)
        .containsExactly(Rule.LEFT_BEHIND, 900, 1L, heaps.cycleCount() + 1L);
    assertThat(violation.describe())
        .contains("missed a swap by mutator 0, at GenerationsTest.java:", "minor");
  }

  @Test
  void aCardCoversItsNeighboursFieldsToo() {
    var first = new AtomicLong();
    openWithOldHolder(
        nursery(
            new GenerationalBarrier() {
              @Override
              public void afterStore(
                  GenerationalContext context, long holder, int field, long value) {
                first.compareAndSet(0, holder);
                context.dirtyCard(first.get(), 0);
              }
            }),
        1);
    m.allocate(YOUNG, 1, 0);
    m.collect();
    m.storeNull(OLD, 0);
    m.allocate(SCRATCH, 0, 0);
    m.store(YOUNG, 0, SCRATCH);

    runMinors(1);

    m.load(SCRATCH, YOUNG, 0);
    assertThat(m.fields(SCRATCH)).isZero();
  }

  @ParameterizedTest
  @MethodSource("generational")
  void aRequestIsNotAnsweredByAnotherMutatorsMinor(HeapConfig.Builder config) {
    openWithOldHolder(config, 50_000);
    runMinors(1);
    Plan plan = ((CollectedHeap) heap).plan();
    long seen = plan.cycles().started();
    runMinors(1);

    m.blocking(() -> plan.collectAfter(seen, Cause.REQUEST));

    assertThat(heaps.cycles().getLast().minor()).isFalse();
  }

  @Test
  void aNurseryHeapUsesItsFreeSlotsBeforeItIsFull() {
    openWithOldHolder(Heaps.verified().collector(Collector.NURSERY).capacity(1 << 20), 300);
    var random = new SplittableRandom(1);
    for (int i = 0; i < 30_000; i++) {
      m.allocate(YOUNG, 0, 100 * (1 + random.nextInt(12)));
      m.store(OLD, random.nextInt(300), YOUNG);
    }
    m.clear(YOUNG);
    assertThat(heaps.liveObjects(m)).isEqualTo(301);
  }

  private static HeapConfig.Builder nursery(GenerationalBarrier barrier) {
    return Heaps.verified()
        .collector(Collector.NURSERY)
        .nursery(256 << 10)
        .markers(2)
        .remember(barrier);
  }

  private void openWithOldHolder(HeapConfig.Builder config, int fields) {
    heap = heaps.open(config);
    m = heap.attach();
    m.push(3);
    m.allocate(OLD, fields, 0);
    for (int age = 0; age < 3; age++) {
      m.collect();
    }
  }

  /** Allocates garbage until so many more minors have been reported, and returns the last. */
  private CycleReport runMinors(int count) {
    long until = minors().size() + count;
    while (minors().size() < until) {
      m.allocate(SCRATCH, 0, 2000);
      m.clear(SCRATCH);
    }
    return minors().getLast();
  }

  private List<CycleReport> minors() {
    return heaps.cycles().stream().filter(CycleReport::minor).toList();
  }
}
