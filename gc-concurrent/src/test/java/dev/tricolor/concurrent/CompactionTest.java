package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the collectors that compact promise beyond the contract. */
class CompactionTest {
  private static final int TABLE = 0;
  private static final int ITEM = 1;
  private static final int LIST = 2;
  private static final int PER_SPAN = 512;

  private final Heaps heaps = new Heaps();

  @ParameterizedTest
  @EnumSource(names = {"V8", "ZGC", "RUBY_3"})
  void packsSpansOfOneSizeBeforeItRefusesAnother(Collector collector) {
    try (Heap heap = heaps.open(config(collector, 4 << 20));
        Mutator m = heap.attach()) {
      int kept = scatter(m, 120, 1);

      Heaps.list(m, LIST, 3600, 1012);

      m.collect();
      assertIntact(m, kept);
      assertThat(total(Count.MOVED_BYTES)).isPositive();
    }
  }

  /** No span is free enough for an ordinary cycle to choose it. */
  @ParameterizedTest
  @EnumSource(names = {"V8", "ZGC", "RUBY_3"})
  void packsEvenSpansThatAreNearlyFullAndFindsOnePieceForALargeObject(Collector collector) {
    try (Heap heap = heaps.open(config(collector, 8 << 20));
        Mutator m = heap.attach()) {
      int kept = scatter(m, 236, PER_SPAN * 7 / 8);

      m.allocate(LIST, 0, 32 * (32 << 10) - 8);

      assertIntact(m, kept);
    }
  }

  @Test
  void rubyMovesNothingUnlessAskedAndNothingThatIsPinned() {
    for (HeapConfig.Builder config :
        List.of(
            config(Collector.RUBY_3, 4 << 20).compact(false),
            config(Collector.RUBY_3, 4 << 20).pinned(1))) {
      try (Heap heap = heaps.open(config);
          Mutator m = heap.attach()) {
        scatter(m, 120, 1);

        assertThatThrownBy(() -> Heaps.list(m, LIST, 3600, 1012))
            .isInstanceOfSatisfying(
                HeapFullException.class, full -> assertThat(full.isFragmented()).isTrue());
      }
    }
    assertThat(total(Count.MOVED_BYTES)).isZero();
  }

  @Test
  void rubyPinsAboutTheShareThatItIsGiven() {
    try (Heap heap = heaps.open(config(Collector.RUBY_3, 64 << 20).pinned(0.5).gogc(10_000));
        Mutator m = heap.attach()) {
      int kept = scatter(m, 400, 4);

      m.collect();

      assertThat(total(Count.MOVED_BYTES) / 64.0 / kept).isBetween(0.45, 0.55);
    }
  }

  @ParameterizedTest
  @CsvSource({"V8, 128, true", "V8, 256, false", "ZGC, 256, true", "ZGC, 400, false"})
  void anOrdinaryCycleTakesOnlySpansThatAreFreeEnough(
      Collector collector, int keptPerSpan, boolean moves) {
    try (Heap heap = heaps.open(config(collector, 256 << 20));
        Mutator m = heap.attach()) {
      int kept = scatter(m, 20, keptPerSpan);

      m.collect();
      m.collect();

      assertThat(total(Count.MOVED_BYTES) > 0).isEqualTo(moves);
      assertIntact(m, kept);
    }
  }

  @Test
  void v8GoesOnCompactingAfterAnEvacuationTooSmallToTime() {
    try (Heap heap = heaps.open(config(Collector.V8, 256 << 20));
        Mutator m = heap.attach()) {
      for (int keptPerSpan : new int[] {1, 25}) {
        long before = total(Count.MOVED_BYTES);
        int kept = scatter(m, 8, keptPerSpan);

        m.collect();
        m.collect();

        assertThat(total(Count.MOVED_BYTES) - before).isGreaterThan(kept * 64L / 2);
      }
    }
  }

  @Test
  void v8AbortsWhenEverySpanIsACandidate() {
    try (Heap heap = heaps.open(config(Collector.V8, 4 << 20));
        Mutator m = heap.attach()) {
      // The globals and the table take the other two.
      int kept = scatter(m, 126, 1);

      m.collect();
      m.collect();

      assertThat(total(Count.ABORTED_SPANS)).isGreaterThanOrEqualTo(126);
      assertIntact(m, kept);
    }
  }

  @Test
  void zgcCompactsAFullHeapInPlaceWhileItsMutatorStallsAndNeverStopsForAWholeCollection() {
    try (Heap heap = heaps.open(config(Collector.ZGC, 1 << 20));
        Mutator m = heap.attach()) {
      m.push(4);
      assertThatThrownBy(() -> Heaps.list(m, LIST, 20_000, 52))
          .isInstanceOf(HeapFullException.class);
      for (m.move(ITEM, LIST); !m.isNull(ITEM); m.move(ITEM, TABLE)) {
        m.load(TABLE, ITEM, 0);
        if (!m.isNull(TABLE)) {
          m.load(TABLE, TABLE, 0);
          m.store(ITEM, 0, TABLE);
        }
      }
      int before = heaps.cycleCount();

      m.allocate(ITEM, 0, 400 << 10);
      m.collect();

      assertThat(heaps.cycles().stream().skip(before))
          .anyMatch(cycle -> cycle.counts().containsKey(Count.IN_PLACE_SPANS));
      assertThat(total(Count.STALLS)).isPositive();
      assertThat(heaps.pauseKinds())
          .contains(PauseKind.RELOCATE_START)
          .doesNotContain(PauseKind.FULL);
    }
  }

  @Test
  void zgcRefusesAHeapThatItsReferencesCannotReach() {
    assertThat(HeapConfig.builder().collector(Collector.ZGC).build().capacity())
        .isLessThanOrEqualTo(16L << 30);
    assertThatThrownBy(config(Collector.ZGC, (16L << 30) + 1)::build)
        .hasMessageContaining("zgc can be at most 16 GiB");
  }

  private static HeapConfig.Builder config(Collector collector, long capacity) {
    return Heaps.verified()
        .collector(collector)
        .capacity(capacity)
        .markers(2)
        .compact(true)
        .pinned(0);
  }

  /**
   * Fills spans with objects of 64 bytes, and then drops all but a few of each. Returns how many
   * stay.
   */
  private static int scatter(Mutator m, int spans, int keptPerSpan) {
    m.push(4);
    m.allocate(TABLE, spans * keptPerSpan, 0);
    for (int i = 0, kept = 0; i < spans * PER_SPAN; i++) {
      m.allocate(ITEM, 1, 48);
      if (i % PER_SPAN < keptPerSpan) {
        m.writeLong(ITEM, 40, kept);
        m.store(TABLE, kept++, ITEM);
      } else {
        m.store(ITEM, 0, LIST);
        m.move(LIST, ITEM);
      }
    }
    m.clear(ITEM);
    m.clear(LIST);
    return spans * keptPerSpan;
  }

  private static void assertIntact(Mutator m, int kept) {
    for (int i = 0; i < kept; i++) {
      m.load(ITEM, TABLE, i);
      assertThat(m.readLong(ITEM, 40)).isEqualTo(i);
    }
  }

  private long total(Count count) {
    return heaps.cycles().stream().mapToLong(cycle -> cycle.counts().getOrDefault(count, 0L)).sum();
  }
}
