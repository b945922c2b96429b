package dev.tricolor.lab.workload;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.HeapListener;
import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.workload.graph.Shape;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class WorkloadsTest {
  @ParameterizedTest
  @CsvSource({
    "binary-trees:depth=10, 1, 135854",
    "binary-trees:depth=10, 3, 407562",
    "gcbench, 1, 15333862",
    "'ring:window=1000,messages=11000', 1, 49995000"
  })
  void checksumsMatch(String workload, String mutators, long checksum) {
    JsonNode result = run(workload, "--mutators", mutators);
    assertThat(result.at("/workload/checksum").asLong()).isEqualTo(checksum);
  }

  @Test
  void splayKeepsItsKeysInOrder() {
    JsonNode result = run("splay", "--mutators", "2", "--duration", "500ms");
    assertThat(result.at("/workload/checksum").asLong() % 8000).isZero();
    assertThat(result.at("/workload/checksum").asLong()).isPositive();
  }

  @Test
  void churnKeepsAboutAsManyObjectsAsItWasAskedTo() {
    assertThat(liveAfter(new Churn(20_000, 32))).isBetween(19_000L, 21_000L);
  }

  @Test
  void churningAGraphAddsAtMostOneLinkToEachEdgeAndDropsNothing() {
    long objects = 500 + 2; // with the holders of the roots and of the globals
    assertThat(liveAfter(new GraphChurn(Shape.TREE.of(500, 1))))
        .isBetween(objects + 1, objects + 500);
  }

  private static JsonNode run(String workload, String... options) {
    Invocation run =
        tricolor(
            Stream.concat(
                    Stream.of("run", "--workload", workload, "--warmup", "0s", "--json", "-"),
                    Stream.of(options))
                .toArray(String[]::new));
    assertThat(run.exit()).as(run.err()).isZero();
    return run.json();
  }

  private static long liveAfter(Workload workload) {
    var live = new AtomicLong();
    var listener =
        new HeapListener() {
          @Override
          public void onCycle(CycleReport cycle) {
            live.set(cycle.sizes().liveObjects());
          }
        };
    try (Heap heap = Heap.open(HeapConfig.builder().verify(true).listener(listener).build())) {
      try (Mutator m = heap.attach()) {
        workload.setUp(m, 1, 1);
      }
      try (Mutator m = heap.attach()) {
        var left = new AtomicInteger(300_000);
        workload.run(m, new Conditional(0, () -> left.getAndDecrement() > 0));
        m.collect();
      }
    }
    return live.get();
  }
}
