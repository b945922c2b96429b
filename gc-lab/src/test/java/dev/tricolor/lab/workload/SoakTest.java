package dev.tricolor.lab.workload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Churn under each collector, for {@code -Dsoak.cycles} verified cycles in each setting. */
class SoakTest {
  private static final int CYCLES = Integer.getInteger("soak.cycles", 15);
  private static final List<Collector> COLLECTORS =
      Stream.of(Collector.values())
          .filter(
              collector ->
                  collector.toString().matches(System.getProperty("soak.collectors", ".*")))
          .toList();

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 8", "2, 2", "3, 1", "4, 4", "8, 2", "16, 1", "16, 8"})
  void losesNothingAndNeverHangs(int mutators, int markers) {
    COLLECTORS.forEach(collector -> soak(collector, mutators, markers));
  }

  private static void soak(Collector collector, int mutators, int markers) {
    var verified = new AtomicInteger();
    var counter =
        new HeapListener() {
          @Override
          public void onCycle(CycleReport cycle) {
            verified.addAndGet(cycle.floating() == null ? 0 : 1);
          }
        };
    var churn = new Churn(8000, 32);
    var config =
        HeapConfig.builder()
            .collector(collector)
            .markers(markers)
            .capacity(2 << 20)
            .verify(true)
            .compact(mutators % 2 == 0)
            .threshold(20);
    try (Heap heap = Heap.open(config.listener(counter).build())) {
      try (Mutator m = heap.attach()) {
        churn.setUp(m, mutators, 1);
      }
      IntStream.range(0, mutators)
          .mapToObj(index -> new Conditional(index, () -> verified.get() < CYCLES))
          .map(
              worker ->
                  CompletableFuture.runAsync(
                      () -> worker.run(churn, heap), Thread.ofPlatform().daemon()::start))
          .toList()
          .forEach(CompletableFuture::join);
      assertThat(heap.failure()).isEmpty();
    }
    assertThat(verified).hasValueGreaterThanOrEqualTo(CYCLES);
  }
}
