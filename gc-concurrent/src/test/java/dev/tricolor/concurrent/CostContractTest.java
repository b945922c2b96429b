package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import dev.tricolor.concurrent.internal.heap.Registry;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Span;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a cost may not grow with, under any collector. Work is counted and never timed: the words
 * that were scanned, and the spans, slots and list entries that were visited.
 */
class CostContractTest {
  private static final int TABLE = 0;
  private static final int OBJECT = 1;
  private static final int OTHER = 2;

  /** With a header and one field it fills a slot of 256 bytes. */
  private static final int PAYLOAD = 240;

  private static final int SLOTS_IN_SPAN = Span.BYTES / 256;
  private static final int YOUNG = 32;

  private final Heaps heaps = new Heaps();

  static Stream<Collector> generational() {
    return Stream.of(Collector.values())
        .filter(collector -> Registry.describe(collector).has(Trait.GENERATIONAL));
  }

  @ParameterizedTest
  @MethodSource("generational")
  void aMinorDoesNotGrowWithTheUntouchedOldHeap(Collector collector) {
    assertAboutTheSame(
        workOfMinors(config(collector), m -> fillTable(m, 4000)),
        workOfMinors(config(collector), m -> fillTable(m, 40_000)));
  }

  @ParameterizedTest
  @MethodSource("generational")
  void aMinorDoesNotGrowWithTheOldSpansThatHaveHoles(Collector collector) {
    assertAboutTheSame(
        workOfMinors(config(collector), m -> makeHoles(m, 4000, 2000, 2)),
        workOfMinors(config(collector), m -> makeHoles(m, 40_000, 20_000, 2)));
  }

  @ParameterizedTest
  @MethodSource("generational")
  void aMinorDoesNotGrowWithTheOldWeakReferences(Collector collector) {
    assertAboutTheSame(
        workOfMinors(config(collector), m -> referWeakly(m, 500)),
        workOfMinors(config(collector), m -> referWeakly(m, 5000)));
  }

  /** Each young object may bring a span of its own to be looked at, but not that span's slots. */
  @ParameterizedTest
  @MethodSource("generational")
  void aMinorDoesNotGrowWithTheOldNeighboursOfTheYoung(Collector collector) {
    int holes = 4 * YOUNG;
    int objects = holes * SLOTS_IN_SPAN;
    long packed = workOfMinors(config(collector), m -> makeHoles(m, objects, holes, 1));
    long scattered =
        workOfMinors(config(collector), m -> makeHoles(m, objects, holes, SLOTS_IN_SPAN));

    assertThat(scattered).isBetween(1L, 2 * packed);
  }

  /** They never grow old, so every minor pays for them, as in Ruby. Their neighbours are free. */
  @Test
  void aMinorPaysForUnprotectedObjectsAndNotForTheirSpans() {
    int objects = 20_000;
    double share = 0.005;

    long work =
        workOfMinors(
            config(Collector.RUBY_3).unprotected(share),
            m -> Heaps.list(m, TABLE, objects, PAYLOAD));

    assertThat(work).isBetween((long) (objects * share), (long) (20 * objects * share));
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void aLargeAllocationDoesNotGrowWithTheHolesThatAreTooSmall(Collector collector) {
    assertAboutTheSame(workOfLargeAllocation(collector, 30), workOfLargeAllocation(collector, 300));
  }

  private static void assertAboutTheSame(long work, long withTenTimesAsMany) {
    assertThat(withTenTimesAsMany).isBetween(1L, work * 5 / 4);
  }

  private HeapConfig.Builder config(Collector collector) {
    return HeapConfig.builder()
        .collector(collector)
        .capacity(64 << 20)
        .markers(1)
        .unprotected(0)
        .listener(heaps);
  }

  /** The most that any of three minors does, each after the same few births. */
  private long workOfMinors(HeapConfig.Builder config, Consumer<Mutator> buildOldHeap) {
    try (var heap = new CollectedHeap(config.build(), Seams.NEVER_IDLE);
        Mutator m = heap.attach()) {
      Plan plan = heap.plan();
      m.push(3);
      buildOldHeap.accept(m);
      for (int age = 0; age < 3; age++) {
        m.collect();
      }
      long most = 0;
      for (int minor = 0; minor < 3; minor++) {
        long seen = plan.cycles().started();
        long visits = plan.space().visits();
        Heaps.list(m, OBJECT, YOUNG, PAYLOAD);
        m.blocking(
            () -> {
              plan.start(seen, Cause.TRIGGER);
              plan.finish(seen + 1);
            });
        CycleReport cycle = heaps.cycles().getLast();
        assertThat(cycle.number()).isEqualTo(seen + 1);
        assertThat(cycle.minor()).isTrue();
        long words = cycle.work().scanned() / Layout.REFERENCE_BYTES;
        most = Math.max(most, plan.space().visits() - visits + words);
      }
      return most;
    }
  }

  /** The least of a few, since a collection may fall into one of them. */
  private long workOfLargeAllocation(Collector collector, int holes) {
    try (var heap = new CollectedHeap(config(collector).build(), Seams.NEVER_IDLE);
        Mutator m = heap.attach()) {
      m.allocate(m.push(2), 2 * holes, 0);
      for (int i = 0; i < 2 * holes; i++) {
        m.allocate(OBJECT, 0, Span.BYTES * 3 / 4);
        m.store(TABLE, i, OBJECT);
      }
      for (int i = 0; i < holes; i++) {
        m.storeNull(TABLE, 2 * i);
      }
      m.collect();
      long least = Long.MAX_VALUE;
      for (int i = 0; i < 5; i++) {
        long visits = heap.plan().space().visits();
        m.allocate(m.push(1), 0, 5 * Span.BYTES);
        least = Math.min(least, heap.plan().space().visits() - visits);
      }
      return least;
    }
  }

  private static void fillTable(Mutator m, int objects) {
    m.allocate(TABLE, objects, 0);
    for (int i = 0; i < objects; i++) {
      m.allocate(OBJECT, 1, PAYLOAD);
      m.store(TABLE, i, OBJECT);
    }
    m.clear(OBJECT);
  }

  /** The objects are old first, or a collector that copies them would leave no holes. */
  private static void makeHoles(Mutator m, int objects, int holes, int step) {
    fillTable(m, objects);
    m.collect();
    for (int i = 0; i < holes; i++) {
      m.storeNull(TABLE, i * step);
    }
  }

  /** The table's entries are strong references to objects, and weak ones to the same. */
  private static void referWeakly(Mutator m, int pairs) {
    m.allocate(TABLE, 2 * pairs, 0);
    for (int i = 0; i < pairs; i++) {
      m.allocate(OBJECT, 0, 500);
      m.store(TABLE, 2 * i, OBJECT);
      m.allocateWeak(OTHER, OBJECT);
      m.store(TABLE, 2 * i + 1, OTHER);
    }
  }
}
