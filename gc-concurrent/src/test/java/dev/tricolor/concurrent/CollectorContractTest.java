package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.heap.Registry;
import dev.tricolor.concurrent.internal.mutator.SlotStack;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every collector promises, verified, with one mutator and with four. */
class CollectorContractTest {
  private static final int SLOTS = 8;

  private final Heaps heaps = new Heaps();

  static Stream<Arguments> wirings() {
    return Stream.of(Collector.values())
        .flatMap(collector -> Stream.of(Arguments.of(collector, 1), Arguments.of(collector, 4)));
  }

  static Stream<Arguments> fillings() {
    return Stream.of(Collector.values())
        .flatMap(
            collector -> Stream.of(Arguments.of(collector, false), Arguments.of(collector, true)));
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void keepsWhatIsReachableAndFreesTheRest(Collector collector, int mutators) {
    try (Heap heap = open(collector, 64 << 20)) {
      var nextGlobal = new AtomicInteger();
      Heaps.onMutators(
          heap,
          mutators,
          m -> {
            m.push(2);
            Heaps.list(m, 0, 1000, 8);
            m.storeGlobal(nextGlobal.getAndIncrement(), 0);
            Heaps.list(m, 0, 500, 8);
            m.collect();
          });
      try (Mutator m = heap.attach()) {
        assertThat(heaps.liveObjects(m)).isEqualTo(1000L * mutators);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void collectsByItselfAndLosesNothingUnderEveryOperation(Collector collector, int mutators) {
    try (Heap heap = open(collector, 2 << 20)) {
      try (Mutator m = heap.attach()) {
        m.push(1);
        m.allocate(0, 512, 0);
        m.storeGlobal(0, 0);
      }
      var seeds = new AtomicInteger();
      var mailboxes = new CopyOnWriteArrayList<Mailbox>();
      Heaps.onMutators(
          heap,
          mutators,
          m -> {
            var random = new SplittableRandom(seeds.incrementAndGet());
            mailboxes.add(m.mailbox());
            m.push(SLOTS + 2);
            m.loadGlobal(SLOTS, 0);
            while (heaps.cycleCount() < 20) {
              operate(m, random, mailboxes);
            }
          });
      assertThat(heap.failure()).isEmpty();
      assertThat(heaps.cycles()).allMatch(cycle -> cycle.floating() != null);
      assertThat(heaps.cycles().stream().map(CycleReport::number))
          .isSorted()
          .doesNotHaveDuplicates();
      // Any collector may stop the world for a whole collection when all else has failed.
      assertThat(heaps.pauseKinds())
          .isNotEmpty()
          .allMatch(
              kind ->
                  kind == PauseKind.FULL || Registry.describe(collector).pauses().contains(kind));
    }
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void reportsAFullHeapOnlyWhenItIsFullAndThenGoesOn(Collector collector, int mutators) {
    try (Heap heap = open(collector, 2 << 20)) {
      Heaps.onMutators(
          heap,
          mutators,
          m -> {
            m.push(2);
            for (int round = 0; round < 10; round++) {
              Heaps.list(m, 0, (int) (1600 * usableShare(collector)) / mutators, 1000);
            }
          });
      try (Mutator m = heap.attach()) {
        m.push(2);
        assertThatThrownBy(() -> Heaps.list(m, 0, 3000, 1000))
            .isInstanceOfSatisfying(
                HeapFullException.class,
                full ->
                    assertThat(full.liveBytes())
                        .isBetween(
                            full.capacityBytes() * 95 / 100 - full.reserveBytes(),
                            full.capacityBytes()));
        m.pop(2);
        assertThatThrownBy(() -> m.allocate(m.push(1), 0, 500 << 20))
            .isInstanceOf(HeapFullException.class);
        assertThat(heaps.cycles().getLast().sizes().nextGoal()).isLessThanOrEqualTo(2 << 20);
        m.allocate(m.push(1), 0, 1 << 20);
        assertThat(heaps.liveObjects(m)).isEqualTo(1);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("fillings")
  void aHeapWithASurvivorInEverySpanIsNotFull(Collector collector, boolean fillsCapacity) {
    HeapConfig.Builder config =
        Heaps.verified().collector(collector).capacity(512 << 10).nursery(32 << 10);
    try (Heap heap = heaps.open(config.fillCapacity(fillsCapacity));
        Mutator m = heap.attach()) {
      m.push(3);
      assertThatThrownBy(() -> Heaps.list(m, 0, 1000, 2000)).isInstanceOf(HeapFullException.class);
      long kept = 0;
      for (m.move(1, 0); !m.isNull(1); m.move(1, 2), kept++) {
        m.move(2, 1);
        for (int skipped = 0; skipped < 8 && !m.isNull(2); skipped++) {
          m.load(2, 2, 0);
        }
        m.store(1, 0, 2);
      }

      for (int round = 0; round < 10; round++) {
        m.clear(1);
        Heaps.list(m, 1, 40, 2000);
      }

      assertThat(kept).isGreaterThan(10);
      assertThat(heaps.liveObjects(m)).isEqualTo(kept + 40);
    }
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void clearsAWeakReferenceOnlyOnceItsTargetIsUnreachable(Collector collector, int mutators) {
    try (Heap heap = open(collector, 2 << 20)) {
      Heaps.onMutators(
          heap,
          mutators,
          m -> {
            m.push(3);
            m.allocate(0, 0, 0);
            m.allocateWeak(1, 0);
            m.collect();
            m.loadWeak(2, 1);
            assertThat(m.isSame(0, 2)).isTrue();
            m.clear(0);
            m.clear(2);
            m.collect();
            m.loadWeak(2, 1);
            assertThat(m.isNull(2)).isTrue();
          });
    }
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void keepsPayloadsOfEverySizeAndWhatWaitsInMailboxes(Collector collector, int mutators) {
    int[] sizes = {8, 24, 250, 3000, 16_000, 17_000, 100_000};
    try (Heap heap = open(collector, 8 << 20)) {
      Heaps.onMutators(
          heap,
          mutators,
          m -> {
            m.push(3);
            for (int size : sizes) {
              m.allocate(0, 300, size);
              m.writeLong(0, size - Long.BYTES, size);
              m.allocate(1, 0, Long.BYTES);
              m.writeLong(1, 0, -size);
              m.store(0, 299, 1);
              m.send(m.mailbox(), 0);
              Heaps.list(m, 0, 2000, 100);
              m.collect();
            }
            for (int size : sizes) {
              assertThat(m.receive(0)).isTrue();
              m.load(1, 0, 299);
              assertThat(List.of(m.readLong(0, size - Long.BYTES), m.readLong(1, 0)))
                  .containsExactly((long) size, (long) -size);
            }
          });
    }
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void aBadSlotADanglingReferenceAndAClosedHeapEndInAReport(Collector collector) {
    Heap heap = open(collector, 2 << 20);
    try (Mutator m = heap.attach()) {
      m.allocate(m.push(2), 2, 0);
      assertThatThrownBy(() -> m.load(2, 0, 0)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> m.store(-1, 0, 0)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> m.store(0, Integer.MAX_VALUE, 0))
          .isInstanceOf(IndexOutOfBoundsException.class);
      var stack = (SlotStack) m;
      int freed = stack.get(0);
      m.clear(0);
      m.collect();
      stack.set(1, freed);
      assertThatThrownBy(() -> m.load(0, 1, 0)).hasMessageContaining("has been freed");
      stack.set(1, -1);
      assertThatThrownBy(() -> m.load(0, 1, 0)).isInstanceOf(IndexOutOfBoundsException.class);
      heap.close();
      assertThatThrownBy(() -> m.allocate(0, 0, 0)).isInstanceOf(HeapStoppedException.class);
      assertThatThrownBy(() -> m.load(0, 1, 0)).isInstanceOf(HeapStoppedException.class);
    }
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void holdsLittleMoreMemoryThanItsCapacity(Collector collector) {
    long capacity = 16 << 20;
    try (var heap =
            new CollectedHeap(
                HeapConfig.builder().collector(collector).capacity(capacity).build(), Seams.NONE);
        Mutator m = heap.attach()) {
      Space space = heap.plan().space();
      m.push(1);
      for (int i = 0; i < 60_000; i++) {
        m.clear(0);
        m.allocate(0, 0, i % 20_000 == 19_999 ? 10 << 20 : i % 1000 == 0 ? 1 << 20 : 1000);
        assertThat((space.usedSpans() + space.emptySpans()) * Span.BYTES)
            .isLessThan(capacity * 9 / 8);
      }
    }
  }

  /** Ruby keeps old garbage until a major, and garbage that dies young brings none. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RUBY_3")
  void givesMemoryBackAfterABurstWhileTheProgramGoesOn(Collector collector) {
    try (var heap =
            new CollectedHeap(
                HeapConfig.builder().collector(collector).nursery(1 << 20).listener(heaps).build(),
                Seams.NONE);
        Mutator m = heap.attach()) {
      Space space = heap.plan().space();
      m.push(2);
      Heaps.list(m, 0, 40_000, 1000);
      while ((space.usedSpans() + space.emptySpans()) * Span.BYTES > 24 << 20) {
        Heaps.list(m, 0, 1500, 1000);
      }
      assertThat(heaps.cycles()).noneMatch(CycleReport::forced);
    }
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void freesAChainLongerThanAnyCallStackAndACycle(Collector collector) {
    try (Heap heap = open(collector, 64 << 20);
        Mutator m = heap.attach()) {
      m.push(2);
      Heaps.list(m, 0, 30_000, 0);
      m.allocate(1, 2, 0);
      m.store(1, 0, 0);
      m.store(1, 1, 1);
      assertThat(heaps.liveObjects(m)).isEqualTo(30_001);

      m.pop(2);

      assertThat(heaps.liveObjects(m)).isZero();
    }
  }

  private static double usableShare(Collector collector) {
    return Registry.describe(collector).has(Description.Trait.COPIES) ? 0.5 : 1;
  }

  private Heap open(Collector collector, long capacity) {
    return heaps.open(
        Heaps.verified().collector(collector).markers(2).capacity(capacity).unprotected(0.2));
  }

  /** One random operation on the slots and on the shared table in the slot above them. */
  private static void operate(Mutator m, SplittableRandom random, List<Mailbox> mailboxes) {
    int slot = random.nextInt(SLOTS);
    int other = random.nextInt(SLOTS);
    int field = random.nextInt(500);
    int spare = SLOTS + 1;
    switch (random.nextInt(14)) {
      case 0 -> m.load(slot, SLOTS, field);
      case 1 -> m.store(SLOTS, field, slot);
      case 2, 3 -> m.swap(SLOTS, field, slot);
      case 4 -> m.compareAndSet(SLOTS, field, slot, other);
      case 5 -> m.copyRange(SLOTS, field, SLOTS, random.nextInt(500), 2);
      case 6 -> m.clearRange(SLOTS, field, 1);
      case 7 -> m.send(mailboxes.get(random.nextInt(mailboxes.size())), slot);
      case 8 -> m.receive(slot);
      case 9 -> m.allocateWeak(slot, other);
      case 10 -> follow(m, slot, other);
      case 11 -> rarely(m, random.nextInt(200), slot);
      default -> {
        m.allocate(spare, 0, 200);
        m.allocate(slot, 1, 8);
        m.store(slot, 0, spare);
        m.clear(spare);
      }
    }
  }

  private static void follow(Mutator m, int to, int from) {
    if (m.isNull(from)) {
      m.loadGlobal(to, 1);
    } else if (m.fields(from) > 0) {
      m.load(to, from, 0);
    } else if (m.payloadBytes(from) == 0) {
      m.loadWeak(to, from);
    } else {
      m.storeGlobal(1, from);
    }
  }

  private static void rarely(Mutator m, int choice, int slot) {
    switch (choice) {
      case 0 -> m.spawn(child -> child.storeGlobal(1, 0), slot);
      case 1 -> m.blocking(Thread::yield);
      case 2 -> m.allocate(SLOTS + 1, 0, 40_000);
      default -> m.clear(slot);
    }
  }
}
