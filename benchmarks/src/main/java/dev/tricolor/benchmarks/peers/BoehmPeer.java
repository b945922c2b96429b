package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.util.Map;

/** The Boehm collector, with its parallel markers. */
record BoehmPeer(Workbench bench) implements Peer {
  @Override
  public String name() {
    return "Boehm";
  }

  @Override
  public String prepare() throws IOException {
    bench.output(
        Map.of(),
        "cc",
        "-O2",
        "-o",
        bench.path("boehm"),
        bench.source("boehm.c"),
        "-lgc",
        "-lpthread");
    return bench.output(Map.of(), bench.path("boehm")).strip();
  }

  @Override
  public String metric() {
    return "collectMs";
  }

  @Override
  public Figures collect(Shape shape, int objects, int threads) throws IOException {
    return Figures.parse(
        bench.output(
            Map.of("GC_MARKERS", Integer.toString(threads)),
            bench.path("boehm"),
            shape,
            objects,
            REPEATS));
  }
}
