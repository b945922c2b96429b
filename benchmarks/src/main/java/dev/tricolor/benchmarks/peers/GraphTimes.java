package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * One round of each comparison that collects a graph at rest. {@code size} is {@code objects} as it
 * was written.
 */
record GraphTimes(Tricolor tricolor, Scoreboard board, String size, int objects) {
  private static final int SHAPE_REPEATS = 7;

  /** A small dump is marked in less than a millisecond. */
  private static final int FILE_REPEATS = 101;

  void marking(List<Peer> peers) throws IOException {
    for (Shape shape : List.of(Shape.SHUFFLED, Shape.TREE, Shape.LIST)) {
      collect(peers, shape);
    }
  }

  void copying() throws IOException {
    var hotSpot = new HotSpotPrograms(tricolor.launcher().bench());
    Figures ours = tricolor.collect(Collector.SEMISPACE, Shape.TREE, objects, "1,2");
    double serial = hotSpot.copyMs("Serial", 1, objects);
    for (int threads = 1; threads <= 2; threads++) {
      board.compare(
          "copying `tree:" + size + "` on " + threads + ", collectMs",
          "the faster of Serial and Parallel",
          ours.median("collectMs" + threads),
          Math.min(serial, hotSpot.copyMs("Parallel", threads, objects)));
    }
  }

  void stealing(List<Path> files) throws IOException {
    for (Path file : files) {
      steal(file.toString(), String.valueOf(file.getFileName()), FILE_REPEATS);
    }
    for (Shape shape : Shape.values()) {
      steal(shape + ":" + objects, shape + ":" + size, SHAPE_REPEATS);
    }
  }

  private void steal(String graph, String name, int repeats) throws IOException {
    JsonNode one = tricolor.markWithTwo(graph, "one", repeats);
    JsonNode half = tricolor.markWithTwo(graph, "half", repeats);
    if (one.required("marked").asLong() != half.required("marked").asLong()) {
      throw new IllegalStateException("the two amounts marked different objects in " + graph);
    }
    board.compare(
        "marking `" + name + "` on 2 with `--amount one`, µs",
        "`--amount half`",
        1000 * one.required("markMs").asDouble(),
        1000 * half.required("markMs").asDouble());
    board.note("`" + name + "`, steals of one", one.required("steals").asDouble());
    board.note("`" + name + "`, steals of half", half.required("steals").asDouble());
  }

  private void collect(List<Peer> peers, Shape shape) throws IOException {
    String graph = "`" + shape + ":" + size + "`";
    Figures ours = tricolor.collect(Collector.STW, shape, objects, "1,2");
    for (int threads = 1; threads <= 2; threads++) {
      for (Peer peer : peers) {
        String metric = peer.metric();
        board.compare(
            graph + " on " + threads + ", " + metric,
            peer.name(),
            ours.median(metric + threads),
            peer.collect(shape, objects, threads).median(metric));
      }
    }
    board.note(
        graph + ", speed-up of 2 markers", ours.median("collectMs1") / ours.median("collectMs2"));
    if (shape == Shape.TREE) {
      double tenfold =
          tricolor.collect(Collector.STW, shape, 10 * objects, "1").median("collectMs1");
      board.note(
          graph + " × 10, time for each object against " + graph,
          tenfold / 10 / ours.median("collectMs1"));
    }
  }
}
