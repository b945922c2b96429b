package dev.tricolor.concurrent.internal.collector.go;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.heap.CollectedHeap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class IdleMarkersTest implements HeapListener {
  private static final int HOLDERS = 50_000;

  private final AtomicInteger highestMarker = new AtomicInteger();

  @Test
  void aCoreMarksOnceItsMutatorHasLeft() {
    HeapConfig config = HeapConfig.builder().verify(true).listener(this).build();
    try (var heap = withTwoSpareCores(config);
        Mutator m = heap.attach()) {
      m.push(2);
      try (Mutator other = heap.attach()) {
        other.blocking(
            () -> {
              m.allocate(0, HOLDERS, 0);
              for (int i = 0; i < HOLDERS; i++) {
                m.allocate(1, 4, 0);
                m.store(0, i, 1);
              }
              for (int cycle = 0; cycle < 5; cycle++) {
                m.collect();
              }
            });
        assertThat(highestMarker).hasValueLessThan(config.markers());
      }

      // The others may finish a cycle before it has woken up.
      while (highestMarker.get() < config.markers()) {
        m.collect();
      }

      assertThat(highestMarker).hasValue(config.markers());
    }
  }

  @Test
  void onlyGoHasThemAndOnlyUnlessItsMarkersAreGiven() {
    assertThat(markerThreads(HeapConfig.builder())).isEqualTo(1);
    assertThat(markerThreads(HeapConfig.builder().markers(1))).isZero();
    assertThat(markerThreads(HeapConfig.builder().collector(Collector.SATB))).isZero();
  }

  @Override
  public void onMarking(int marker, long start, long nanos, long steals) {
    highestMarker.accumulateAndGet(marker, Math::max);
  }

  /** Those beyond the ones that the settings name. */
  private static long markerThreads(HeapConfig.Builder settings) {
    HeapConfig config = settings.build();
    try (var heap = withTwoSpareCores(config)) {
      return heap.threads().all().stream().filter(one -> one.getName().contains("marker")).count()
          - config.markers();
    }
  }

  private static CollectedHeap withTwoSpareCores(HeapConfig config) {
    return new CollectedHeap(
        config,
        new Seams() {
          @Override
          public int cores() {
            return config.markers() + 2;
          }
        });
  }
}
