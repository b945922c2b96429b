package dev.tricolor.benchmarks.peers;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.workload.GraphLoader;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Tricolor, through the launcher and the commands that its users run. */
record Tricolor(Workbench bench, Path launcher) {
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
    return new Figures()
        .add("checksum", result.at("/workload/checksum").asDouble())
        .add("wallMs", result.get("wallMs").asDouble())
        .add("p50Us", result.at("/stoppedPerCycle/p50Us").asDouble())
        .add("p99Us", result.at("/stoppedPerCycle/p99Us").asDouble())
        .add("longestUs", timesOperations ? result.at("/latency/maxUs").asDouble() : Double.NaN);
  }

  Figures list() throws IOException {
    long start = System.nanoTime();
    bench.output(Map.of(), launcher, "list");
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

  JsonNode json(String words) throws IOException {
    return json(Map.of(), words);
  }

  /** Runs a command whose {@code words} are parted by spaces, and then any that may hold spaces. */
  JsonNode json(Map<String, String> environment, String words, String... more) throws IOException {
    Object[] command =
        Stream.of(
                List.of(launcher), List.of(words.split(" ")), List.of(more), List.of("--json", "-"))
            .flatMap(List::stream)
            .toArray();
    return Json.MAPPER.readTree(bench.output(environment, command));
  }
}
