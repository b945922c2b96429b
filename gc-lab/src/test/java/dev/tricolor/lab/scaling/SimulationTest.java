package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.Stealing.Amount;
import dev.tricolor.concurrent.Stealing.Victim;
import dev.tricolor.lab.scaling.model.Costs;
import dev.tricolor.lab.scaling.model.CriticalPath;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import dev.tricolor.lab.scaling.model.MarkingModel;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.PackedGraph;
import dev.tricolor.lab.workload.graph.Profile;
import dev.tricolor.lab.workload.graph.Shape;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
  private static final Costs COSTS = new Costs(1, 1, 50, 20_000);
  private static final int DEQUE = 1 << 16;

  @ParameterizedTest
  @EnumSource
  void marksWhatIsReachableAndNeverBeatsTheBound(Victim victim) {
    var random = new SplittableRandom(victim.ordinal());
    for (int trial = 0; trial < 80; trial++) {
      Graph graph = randomGraph(random);
      var costs =
          new Costs(
              random.nextDouble(9), 0.5, random.nextDouble(0.001, 60), random.nextDouble(900));
      var policy = new Stealing(victim, random.nextBoolean() ? Amount.ONE : Amount.HALF);
      int markers = random.nextInt(1, 40);
      int capacity = 2 << random.nextInt(10);
      try (MarkingModel model = model(graph)) {
        CriticalPath path = model.criticalPath(costs);
        Marking marking = model.mark(markers, policy, capacity, costs);

        assertThat(marking.marked())
            .isEqualTo(Profile.of(graph).reachable())
            .isEqualTo(marking.markers().stream().mapToLong(MarkerFigures::scanned).sum());
        assertThat(path.workMs() / marking.markMs()).isLessThanOrEqualTo(path.bound(markers));
        assertThat(mark(graph, markers, policy, capacity, costs)).isEqualTo(marking);
        assertThat(model.mark(1, policy, capacity, costs).markMs()).isEqualTo(path.workMs());
      }
    }
  }

  /** With sharing almost free, work that was offered before its scan had ended would show. */
  @Test
  void nothingCanBeStolenBeforeItsScanHasEnded() {
    var graph = new PackedGraph.Builder();
    int links = 200;
    int width = 128;
    for (int link = 0; link < links; link++) {
      IntStream.rangeClosed(1, width).forEach(field -> graph.field(Graph.NULL));
      graph.endObject(0);
    }
    for (int link = 0; link < links; link++) {
      // The next link is offered to thieves, behind a batch of slow leaves.
      graph.field(link + 1 < links ? links + link + 1 : Graph.NULL);
      IntStream.range(0, width - 1).forEach(graph::field);
      graph.endObject(1 << 16);
    }
    graph.root(links);
    Graph chain = graph.build();
    var free = new Costs(1, 1, Costs.MIN_NS, Costs.MIN_NS);
    double pathMs = path(chain, free).pathMs();

    assertThat(mark(chain, 64, Stealing.DEFAULT, DEQUE, free).markMs())
        .isBetween(pathMs, 2 * pathMs);
  }

  @Test
  void aListNeverGains() {
    Graph list = Shape.LIST.of(10_000, 1);
    CriticalPath path = path(list, COSTS);

    assertThat(path.bound(1024)).isEqualTo(1);
    assertThat(mark(list, 1024, Stealing.DEFAULT, DEQUE, COSTS).markMs())
        .as("all the work, and then two failed steals for each other marker")
        .isCloseTo(path.workMs() + 2 * 1023 * COSTS.stealNs() / 1e6, within(1e-9));
  }

  @Test
  void theCriticalPathOfATreeIsOneBranch() {
    CriticalPath path = path(Shape.TREE.of(1023, 1), COSTS);

    // A node costs a pop and three words, and the holder of the root a pop and two.
    assertThat(path).isEqualTo(new CriticalPath((3 + 1023 * 4) / 1e6, (3 + 10 * 4) / 1e6, 0));
  }

  @ParameterizedTest
  @EnumSource(names = {"TREE", "ARRAY"})
  void stealingSpreadsTheWork(Shape shape) {
    Graph graph = shape.of(1_000_000, 1);
    double alone = path(graph, COSTS).workMs();
    var none = new Stealing(Victim.NONE, Amount.ONE);

    assertThat(mark(graph, 8, Stealing.DEFAULT, DEQUE, COSTS).markMs()).isLessThan(alone / 7);
    assertThat(mark(graph, 8, none, DEQUE, COSTS).markMs()).isEqualTo(alone);
  }

  @Test
  void oneModelledMarkerFillsItsDequeAsTheRealOneDoes() {
    Graph graph = Shape.RANDOM.of(20_000, 1);
    var config =
        new ScaleConfig(
            "",
            List.of(),
            Collector.STW,
            List.of(1),
            ScaleConfig.Mode.MEASURED,
            Stealing.DEFAULT,
            DEQUE,
            null,
            1,
            1,
            null,
            null,
            null,
            null);

    MarkerFigures real =
        Measurement.take(graph, List.of(1), config, () -> false)
            .getFirst()
            .median()
            .markers()
            .getFirst();
    MarkerFigures model = mark(graph, 1, Stealing.DEFAULT, DEQUE, COSTS).markers().getFirst();

    assertThat(model.dequeHighWater())
        .isPositive()
        .isCloseTo(real.dequeHighWater(), withinPercentage(5));
  }

  private static MarkingModel model(Graph graph) {
    return new MarkingModel(
        graph, HeapConfig.builder().collector(Collector.STW).capacity(64 << 20).build());
  }

  private static CriticalPath path(Graph graph, Costs costs) {
    try (MarkingModel model = model(graph)) {
      return model.criticalPath(costs);
    }
  }

  /** An idle collection would sweep away the marks of a simulation that takes over two seconds. */
  @Test
  void nothingCollectsTheModelsHeapBehindItsBack() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (MarkingModel model = model(randomGraph(new SplittableRandom(1)))) {
      assertThat(model.mark(2, Stealing.DEFAULT, DEQUE, COSTS).markMs()).isPositive();
      assertThat(Thread.getAllStackTraces().keySet())
          .filteredOn(thread -> !before.contains(thread))
          .noneMatch(thread -> thread.getName().equals("tricolor-idle"));
    }
  }

  private static Marking mark(Graph graph, int markers, Stealing policy, int deque, Costs costs) {
    try (MarkingModel model = model(graph)) {
      return model.mark(markers, policy, deque, costs);
    }
  }

  /** Mostly narrow objects, with some nulls, cycles, garbage and a few wide arrays. */
  private static Graph randomGraph(SplittableRandom random) {
    var graph = new PackedGraph.Builder();
    int objects = random.nextInt(1, 2_000);
    for (int object = 0; object < objects; object++) {
      int fields = random.nextInt(100) == 0 ? random.nextInt(700) : random.nextInt(4);
      random.ints(fields, Graph.NULL, objects).forEach(graph::field);
      graph.endObject(0);
    }
    random.ints(random.nextInt(5), 0, objects).forEach(graph::root);
    return graph.build();
  }
}
