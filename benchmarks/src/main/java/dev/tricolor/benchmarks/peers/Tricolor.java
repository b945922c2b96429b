package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Launcher;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Tricolor, through the launcher and the commands that its users run. */
record Tricolor(Launcher launcher) {
  private static final int BYTES_PER_MARK = 16;

  /** The figures "collectMs" and "markMs", each followed by the number of markers. */
  Figures collect(Collector collector, Shape shape, int objects, String markers)
      throws IOException {
    var figures = new Figures();
    for (JsonNode point :
        json("scale --mode measured --repeat 3 --collector "
                + collector
                + " --graph "
                + shape
                + ":"
                + objects
                + " --markers "
                + markers)
            .get("points")) {
      if (point.get("marked").asLong() != objects) {
        throw new IllegalStateException("the graph was not marked whole: " + point);
      }
      for (String metric : List.of("collectMs", "markMs")) {
        figures.add(metric + point.get("markers").asInt(), point.get(metric).asDouble());
      }
    }
    return figures;
  }

  /** {@code workload} may go on with other options. */
  Figures run(String workload, boolean timesOperations) throws IOException {
    JsonNode result =
        json("run --mutators 1 --workload " + workload + " --latency=" + timesOperations);
    var figures = new Figures();
    if (timesOperations) {
      figures
          .add("longestUs", result.requiredAt("/latency/maxUs").asDouble())
          .add("p9999Us", result.requiredAt("/latency/p9999Us").asDouble());
    }
    return figures
        .add("checksum", result.at("/workload/checksum").asDouble())
        .add("wallMs", result.get("wallMs").asDouble())
        .add("p50Us", result.at("/stoppedPerCycle/p50Us").asDouble())
        .add("p99Us", result.at("/stoppedPerCycle/p99Us").asDouble());
  }

  /**
   * The median of single pauses, their number and the live heap, while {@code churn} holds so many
   * objects.
   */
  Figures pauses(String collector, int objects) throws IOException {
    JsonNode result =
        json(
            "run --mutators 1 --duration 4s --collector "
                + collector
                + " --workload churn:objects="
                + objects);
    if (result.at("/pauses/count").asLong() == 0) {
      throw new IOException(
          collector + " did not pause with " + objects + " objects: try a smaller --live");
    }
    return new Figures()
        .add("p50Us", result.requiredAt("/pauses/p50Us").asDouble())
        .add("count", result.requiredAt("/pauses/count").asDouble())
        .add("liveMiB", result.required("liveBytes").asDouble() / (1 << 20));
  }

  /** One point of two markers, whose thieves take this {@code amount}. */
  JsonNode markWithTwo(String graph, String amount, int repeats) throws IOException {
    return json(
            "scale --mode measured --markers 2 --repeat "
                + repeats
                + " --amount "
                + amount
                + " --graph",
            graph)
        .requiredAt("/points/0");
  }

  Figures list() throws IOException {
    long start = System.nanoTime();
    launcher.bench().output(Map.of(), launcher.script(), "list");
    return new Figures().add("wallMs", (System.nanoTime() - start) / 1e6);
  }

  /** The marks and everything on the Java heap, as a percentage of the spans that a tree fills. */
  static Figures metadata(int objects) {
    long before = javaHeapInUse();
    try (var heap = new LabHeap(HeapConfig.builder().build());
        Mutator mutator = heap.attach()) {
      GraphLoader.load(Shape.TREE.of(objects, 1), mutator);
      mutator.collect();
      double spans = heap.spanOccupancy().length;
      double bytes = javaHeapInUse() - before + spans * CycleReport.Spans.BYTES / BYTES_PER_MARK;
      return new Figures().add("percent", 100 * bytes / (spans * CycleReport.Spans.BYTES));
    }
  }

  private static long javaHeapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private JsonNode json(String words, String... more) throws IOException {
    return launcher.json(Map.of(), words, more);
  }
}
