package dev.tricolor.concurrent.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.space.Space;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IdleCollectionTest {
  @ParameterizedTest
  @EnumSource(Collector.class)
  void anIdleHeapIsCollectedOnceAndGivesItsMemoryBack(Collector collector) {
    // Another scheduler, so that the heap starts no timer of its own.
    Seams untimed =
        new Seams() {
          @Override
          public Scheduler scheduler() {
            return new Scheduler() {};
          }
        };
    try (var heap = new CollectedHeap(HeapConfig.builder().collector(collector).build(), untimed);
        Mutator m = heap.attach()) {
      var idle = new IdleCollection(heap.world(), heap.plan());
      Runnable tenGlances = () -> IntStream.range(0, 10).forEach(glance -> idle.glance());
      Space space = heap.plan().space();
      m.allocate(m.push(1), 0, 40 << 20);
      m.collect();
      m.clear(0);
      long cycles = heap.plan().cycles().started();

      tenGlances.run();
      assertThat(heap.plan().cycles().started()).as("while a mutator runs").isEqualTo(cycles);

      m.blocking(tenGlances);
      assertThat(heap.plan().cycles().completed()).isEqualTo(cycles + 1);
      assertThat(space.usedSpans() + space.emptySpans()).isLessThan(4);
    }
  }
}
