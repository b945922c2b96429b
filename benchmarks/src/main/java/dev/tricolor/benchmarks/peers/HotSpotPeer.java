package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;

/** One of this JDK's concurrent collectors. Its log gives the time of the mark phase alone. */
record HotSpotPeer(Workbench bench, String name) implements Peer {

  private static final Pattern MARK_PHASE =
      Pattern.compile("Concurrent (?:Mark From Roots|marking(?: \\(.*\\))?) ([\\d.]+)ms");

  @Override
  public String prepare() throws IOException {
    return bench
        .output(Map.of(), Workbench.JAVA, "-XX:+Use" + name + "GC", "--version")
        .lines()
        .findFirst()
        .orElseThrow();
  }

  @Override
  public String metric() {
    return "markMs";
  }

  @Override
  public Figures collect(Shape shape, int objects, int threads) throws IOException {
    // Room for the whole graph, so that no collection reorders it while it is being built.
    long megabytes = Math.max(256, (objects * 256L) >> 20);
    return markPhases(
        bench.output(
            Map.of(),
            Workbench.JAVA,
            "-XX:+Use" + name + "GC",
            "-Xms" + megabytes + "m",
            "-Xmx" + megabytes + "m",
            "-Xmn" + megabytes / 2 + "m",
            "-XX:+UseTransparentHugePages",
            "-XX:+ExplicitGCInvokesConcurrent",
            "-XX:ConcGCThreads=" + threads,
            "-XX:ParallelGCThreads=" + threads,
            "-XX:-UseDynamicNumberOfGCThreads",
            "-Xlog:gc,gc+marking:stdout:none",
            bench.source("HotSpotProgram.java"),
            shape,
            objects,
            REPEATS));
  }

  static Figures markPhases(String log) {
    var figures = new Figures();
    MARK_PHASE
        .matcher(log.substring(log.indexOf("measuring")))
        .results()
        .forEach(phase -> figures.add("markMs", Double.parseDouble(phase.group(1))));
    return figures;
  }
}
