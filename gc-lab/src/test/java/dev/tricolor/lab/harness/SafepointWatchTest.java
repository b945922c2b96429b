package dev.tricolor.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The watch is told how much time has passed, so none has to. */
class SafepointWatchTest {
  private static final long SECOND = 1_000_000_000;

  private final List<String> warnings = new ArrayList<>();
  private final LabHeap heap = new LabHeap(HeapConfig.builder().capacity(1 << 20).build());
  private final SafepointWatch watch = new SafepointWatch(heap, warnings::add);
  private final Mutator silent = heap.attach(3);

  @AfterEach
  void close() {
    silent.close();
    heap.close();
  }

  @Test
  void namesAMutatorThatKeepsAPauseWaitingAndThenStopsTheHeap() {
    heap.startThread("collecting", () -> heap.startCycle(Cause.REQUEST));
    awaitRequest();

    glance(19, false);
    assertThat(warnings).containsExactly("mutator 3 has reached no safepoint in 2 s");
    assertThat(heap.failure()).isEmpty();

    glance(2, false);
    assertThat(heap.failure().orElseThrow())
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("mutator 3 has reached no safepoint in 20 s");
  }

  @Test
  void asksForASafepointOnlyOnceTheTimeIsUp() {
    glance(60, false);
    assertThat(warnings).isEmpty();

    glance(2, true);
    awaitRequest();
    glance(21, true);

    assertThat(heap.failure().orElseThrow()).hasMessageStartingWith("mutator 3");
  }

  @Test
  void aSuspendedProcessIsNotAStalledOne() {
    heap.requestSafepoints();
    awaitRequest();
    glance(1, true);

    watch.glance(3600 * SECOND, true);

    assertThat(heap.failure()).isEmpty();
  }

  @Test
  void aWorkloadThatAnswersButNeverReturnsGetsAWarning() {
    silent.blocking(() -> glance(30, true));

    assertThat(warnings).singleElement().asString().contains("the workload has not returned");
    assertThat(heap.failure()).isEmpty();
  }

  private void glance(int seconds, boolean isOverdue) {
    for (int i = 0; i < seconds; i++) {
      watch.glance(SECOND, isOverdue);
    }
  }

  private void awaitRequest() {
    while (heap.straggler().isEmpty()) {
      Thread.yield();
    }
  }
}
