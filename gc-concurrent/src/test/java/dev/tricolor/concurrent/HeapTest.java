package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.event.HeapMeters;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeapTest {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final long MIB = 1 << 20;

  private final Heaps heaps = new Heaps();

  @ParameterizedTest
  @CsvSource({"1, 2", "4, 2", "2, 65536"})
  void marksAListAndAnArrayOfTenMillion(int markers, int dequeCapacity) {
    int nodes = 10_000_000;
    try (Heap heap =
            heaps.open(
                HeapConfig.builder().markers(markers).dequeCapacity(dequeCapacity).gogc(800));
        Mutator m = heap.attach()) {
      m.push(3);
      m.allocate(2, nodes, 0);
      Heaps.list(m, 0, nodes, 0);
      assertThat(heaps.liveObjects(m)).isEqualTo(nodes + 1);
      for (int i = 0; i < nodes; i++) {
        m.store(2, i, 0);
        m.load(1, 0, 0);
        m.storeNull(0, 0);
        m.move(0, 1);
      }
      assertThat(heaps.liveObjects(m)).isEqualTo(nodes + 1);
    }
  }

  @Test
  void memoryGoesBackWhenTheLiveSetShrinksAndWhenTheHeapCloses() throws IOException {
    assumeTrue(Files.exists(STATUS), "resident memory is read from /proc");
    long beforeClose;
    try (Heap heap = heaps.open(HeapConfig.builder());
        Mutator m = heap.attach()) {
      m.push(2);
      Heaps.list(m, 0, 1 << 20, 1000);
      long large = resident();
      Heaps.list(m, 0, 10 << 10, 1000);
      m.collect();
      assertThat(large - resident()).isGreaterThan(800 * MIB);
      Heaps.list(m, 0, 256 << 10, 1000);
      beforeClose = resident();
    }
    assertThat(beforeClose - resident()).isGreaterThan(200 * MIB);
  }

  @Test
  void onlyMemoryThatTheHeapDoesNotHoldCountsAsAPageFault() {
    var faults = new AtomicInteger();
    var listener =
        new HeapListener() {
          @Override
          public void onDelay(int mutator, DelayCause cause, long start, long nanos) {
            faults.addAndGet(cause == DelayCause.PAGE_FAULT ? 1 : 0);
          }
        };
    // It has no thread that would take the faults first.
    try (Heap heap = heaps.open(HeapConfig.builder().collector(Collector.STW).listener(listener));
        Mutator m = heap.attach()) {
      m.push(2);
      Heaps.list(m, 0, 1 << 16, 0);
      assertThat(faults).as("one for each span of the MiB").hasValue(32);
      m.allocate(0, 0, 1 << 20);
      assertThat(faults).hasValue(33);

      m.clear(0);
      m.collect();
      Heaps.list(m, 0, 1 << 16, 0);
      assertThat(faults).hasValue(33);
    }
  }

  @Test
  void closingEndsTheThreadsAndWakesWhoeverWaits() {
    Heap heap = heaps.open(HeapConfig.builder().markers(8));
    Mutator stubborn = heap.attach();
    stubborn.spawn(
        child -> {
          while (true) {
            child.safepoint();
          }
        });
    // After that last safepoint, in which a whole collection could have passed.
    var waiter = CompletableFuture.runAsync(() -> Heaps.onMutators(heap, 1, Mutator::collect));
    assertThat(collectorThreads()).hasSize(10);
    Thread.currentThread().interrupt();
    heap.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(collectorThreads()).isEmpty();
    assertThatThrownBy(waiter::join).hasCauseInstanceOf(HeapStoppedException.class);
    assertThatThrownBy(stubborn::safepoint).hasMessage("the heap is closed");
    assertThatThrownBy(heap::attach).isInstanceOf(HeapStoppedException.class);
    stubborn.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anExceptionInAnyThreadStopsEveryMutator(boolean inMarker) {
    var failure = new ArithmeticException();
    var listener =
        new HeapListener() {
          @Override
          public void onMarking(int marker, long start, long nanos, long steals) {
            if (inMarker) {
              throw failure;
            }
          }
        };
    try (Heap heap = heaps.open(HeapConfig.builder().listener(listener));
        Mutator m = heap.attach()) {
      if (!inMarker) {
        m.spawn(
            child -> {
              throw failure;
            });
      }
      assertThatThrownBy(
              () -> {
                while (true) {
                  m.collect();
                }
              })
          .isInstanceOf(HeapStoppedException.class)
          .cause()
          .isSameAs(failure);
      assertThat(heap.failure()).containsSame(failure);
    }
  }

  @Test
  void manyMutatorsComeAndGoWhileCyclesRun() {
    try (Heap heap = heaps.open(Heaps.verified().markers(64))) {
      Heaps.onMutators(
          heap,
          256,
          m -> {
            m.push(2);
            Heaps.list(m, 0, 2000, 40);
            m.collect();
            m.storeGlobal(0, 0);
          });
      try (Mutator m = heap.attach()) {
        assertThat(heaps.liveObjects(m)).isEqualTo(2000);
      }
    }
  }

  /** Runs until it sees a whole stretch of cycles without one byte, since the JIT comes first. */
  @ParameterizedTest
  @EnumSource(Collector.class)
  void theSteadyStateAllocatesNothingOnTheJavaHeap(Collector collector) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Heap heap = Heap.open(HeapConfig.builder().collector(collector).markers(2).build());
        Mutator m = heap.attach()) {
      long[] ids =
          Stream.concat(collectorThreads().stream(), Stream.of(Thread.currentThread()))
              .mapToLong(Thread::threadId)
              .toArray();
      m.push(2);
      long least = Long.MAX_VALUE;
      for (int stretch = 0; stretch < 30 && least > 0; stretch++) {
        long before = allocatedBy(threads, ids);
        for (int i = 0; i < 16; i++) {
          Heaps.list(m, 0, 8192, 112);
        }
        least = Math.min(least, allocatedBy(threads, ids) - before);
      }
      assertThat(least).isZero();
    }
  }

  @Test
  void eventsFeedTheMeters() {
    var registry = new SimpleMeterRegistry();
    try (Heap heap = heaps.open(HeapConfig.builder().listener(new HeapMeters(registry)));
        Mutator m = heap.attach()) {
      m.push(2);
      Heaps.list(m, 0, 1000, 0);
      m.collect();
      m.collect();
    }
    assertThat(registry.get("tricolor.cycle").timer().count()).isEqualTo(2);
    assertThat(registry.get("tricolor.pause").tag("kind", "mark-end").timer().count()).isEqualTo(2);
    assertThat(registry.get("tricolor.allocated").counter().count()).isEqualTo(16_000);
    assertThat(registry.get("tricolor.heap.live").gauge().value())
        .isEqualTo((double) heaps.cycles().getLast().sizes().live());
  }

  @Test
  void twoHeapsInOneRegistryKeepTheirOwnValues() {
    var registry = new SimpleMeterRegistry();
    for (int mebibytes : new int[] {1, 3}) {
      try (Heap heap = heaps.open(HeapConfig.builder().listener(new HeapMeters(registry)));
          Mutator m = heap.attach()) {
        m.allocate(m.push(1), 0, (mebibytes << 20) - 8);
        m.collect();
      }
    }
    assertThat(
            registry.get("tricolor.heap.live").gauges().stream()
                .map(gauge -> gauge.getId().getTag("heap") + " " + ((long) gauge.value() >> 20)))
        .containsExactlyInAnyOrder("null 1", "2 3");
  }

  private static long allocatedBy(ThreadMXBean threads, long[] ids) {
    long total = 0;
    for (long id : ids) {
      total += threads.getThreadAllocatedBytes(id);
    }
    return total;
  }

  private static List<Thread> collectorThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("tricolor-"))
        .toList();
  }

  private static long resident() throws IOException {
    String line =
        Files.readAllLines(STATUS).stream()
            .filter(l -> l.startsWith("VmRSS:"))
            .findFirst()
            .orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", "")) << 10;
  }
}
