package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.heap.Registry;
import dev.tricolor.core.barrier.Barrier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A setting that a collector has no use for changes nothing. */
class IgnoredSettingsTest {
  static Stream<Collector> withoutAMarkingBarrier() {
    return Stream.of(Collector.values())
        .filter(collector -> !Registry.describe(collector).has(Description.Trait.MARKING_BARRIER));
  }

  /** A barrier that uses colours would make the marking keep them exact, which is slower. */
  @ParameterizedTest
  @MethodSource("withoutAMarkingBarrier")
  void aBarrierIsNotEvenAskedWhetherItUsesColors(Collector collector) {
    List<String> calls = new CopyOnWriteArrayList<>();
    var barrier =
        (Barrier)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Barrier.class},
                (proxy, method, arguments) -> calls.add(method.getName()));
    try (Heap heap = Heap.open(HeapConfig.builder().collector(collector).barrier(barrier).build());
        Mutator m = heap.attach()) {
      m.allocate(m.push(1), 1, 0);
      m.store(0, 0, 0);
      m.collect();
    }
    assertThat(calls).isEmpty();
  }

  @Test
  void aNurseryThatWillNotBeMadeNeedNotFit() {
    assertThat(HeapConfig.builder().capacity(1 << 20).nursery(1 << 30).build().capacity())
        .isEqualTo(1 << 20);
  }
}
