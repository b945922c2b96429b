package dev.tricolor.benchmarks.peers;

import dev.tricolor.lab.graph.Shape;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;

/** Go's collector. {@code runtime.GC} marks and sweeps on every processor that it is given. */
record GoPeer(Workbench bench) implements Peer {
  @Override
  public String name() {
    return "Go";
  }

  @Override
  public String prepare() throws IOException {
    bench.output(Map.of(), "go", "build", "-o", bench.path("go-peer"), bench.source("peer.go"));
    return bench.output(Map.of(), "go", "version").strip();
  }

  @Override
  public String metric() {
    return "collectMs";
  }

  @Override
  public Figures collect(Shape shape, int objects, int threads) throws IOException {
    return Figures.parse(
        bench.output(
            Map.of("GOMAXPROCS", Integer.toString(threads)),
            bench.path("go-peer"),
            shape,
            objects,
            REPEATS));
  }

  /** Runs a workload with Go's defaults, and sums up its pauses. */
  Figures run(Object... workload) throws IOException {
    Object[] command =
        Stream.concat(Stream.of(bench.path("go-peer")), Stream.of(workload)).toArray();
    Figures figures = Figures.parse(bench.output(Map.of("GOGC", "100"), command));
    return figures
        .add("p50Us", figures.median("pauseUs"))
        .add("p99Us", figures.percentile("pauseUs", 99));
  }
}
