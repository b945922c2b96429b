package dev.tricolor.concurrent.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.space.Space;
import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a mutator sees of a heap that stops under it. */
class StoppingTest {
  private final Error failure = new AssertionError("from the listener");

  @ParameterizedTest
  @EnumSource(Collector.class)
  void anOperationThatIsPastItsPollEndsWellAndTheNextIsRefused(Collector collector) {
    var open = new AtomicReference<Heap>();
    Seams closesInLoad =
        new Seams() {
          @Override
          public Access access(Access standard, boolean marking, MutatorState owner, Space space) {
            return new ForwardingAccess(standard) {
              @Override
              public int load(int holder, int field) {
                CompletableFuture.runAsync(open.get()::close).join();
                return super.load(holder, field);
              }
            };
          }
        };
    open.set(new CollectedHeap(HeapConfig.builder().collector(collector).build(), closesInLoad));
    try (Mutator m = open.get().attach()) {
      m.allocate(m.push(2), 1, 0);
      m.storeGlobal(0, 0);
      m.loadGlobal(1, 0);
      assertThat(m.isSame(0, 1)).isTrue();
      assertThatThrownBy(() -> m.load(1, 0, 0)).isInstanceOf(HeapStoppedException.class);
    }
  }

  @Test
  void aMutatorBetweenOperationsDoesNotHoldOnToTheMemory() {
    var heap = new CollectedHeap(HeapConfig.builder().build(), Seams.NONE);
    try (Mutator m = heap.attach()) {
      m.allocate(m.push(1), 1, 0);
      heap.close();
      assertThat(heap.plan().space().objects().header(((MutatorState) m).get(0))).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(Collector.class)
  void aListenerThatThrowsStopsTheHeap(Collector collector) {
    for (String callback : new String[] {"onPause", "onStopped", "onDelay", "onCycle"}) {
      try (Heap heap = open(collector, (name, arguments) -> name.equals(callback));
          Mutator m = heap.attach()) {
        assertStops(heap, m::collect);
      }
    }
  }

  @Test
  void soDoesOneThatThrowsInsideAnOperationThatNeverAllocates() {
    try (Heap heap =
            open(
                Collector.REFCOUNT,
                (name, arguments) -> name.equals("onDelay") && arguments[1] == DelayCause.CASCADE);
        Mutator m = heap.attach()) {
      m.allocate(m.push(1), 100, 0);
      assertStops(heap, () -> m.clear(0));
      assertStops(heap, m::safepoint);
    }
  }

  private void assertStops(Heap heap, Runnable operation) {
    assertThatThrownBy(operation::run)
        .isInstanceOf(HeapStoppedException.class)
        .cause()
        .isSameAs(failure);
    assertThat(heap.failure()).containsSame(failure);
  }

  private Heap open(Collector collector, BiPredicate<String, Object[]> throwsFrom) {
    var listener =
        (HeapListener)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {HeapListener.class},
                (proxy, method, arguments) -> {
                  if (throwsFrom.test(method.getName(), arguments)) {
                    throw failure;
                  }
                  return null;
                });
    return Heap.open(HeapConfig.builder().collector(collector).listener(listener).build());
  }
}
