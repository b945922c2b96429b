package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The collector of one {@code go} program. {@code runtime.GC} marks and sweeps on every processor
 * that it is given.
 */
record GoPeer(Workbench bench, String program) implements Peer {
  @Override
  public String name() {
    return program;
  }

  @Override
  public String prepare() throws IOException {
    bench.output(Map.of(), program, "build", "-o", binary(), bench.source("peer.go"));
    return bench.output(Map.of(), program, "version").strip();
  }

  @Override
  public String metric() {
    return "collectMs";
  }

  @Override
  public Figures collect(Shape shape, int objects, int threads) throws IOException {
    return Figures.parse(
        bench.output(
            Map.of("GOMAXPROCS", Integer.toString(threads)), binary(), shape, objects, REPEATS));
  }

  /** Runs a workload with Go's defaults, and sums up its pauses. */
  Figures run(Object... workload) throws IOException {

    Figures figures =
        Figures.parse(bench.output(Map.of("GOGC", "100"), binary(), List.of(workload)));
    return figures
        .add("p50Us", figures.median("pauseUs"))
        .add("p99Us", figures.percentile("pauseUs", 99));
  }

  private Path binary() {
    return bench.path("peer-" + URLEncoder.encode(program, StandardCharsets.UTF_8));
  }
}
