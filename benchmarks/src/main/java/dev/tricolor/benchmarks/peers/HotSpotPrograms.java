package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Workbench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Whole programs on this JDK's own collectors. */
record HotSpotPrograms(Workbench bench) {
  private static final Pattern YOUNG_PAUSE = Pattern.compile("Pause Young .* ([\\d.]+)ms");
  private static final int YOUNG_REPEATS = 5;

  /** The median young collection that copies a tree from one survivor space to the other. */
  double copyMs(String collector, int threads, int objects) throws IOException {
    // Eden and each survivor space hold the tree twice over.
    long third = Math.max(64, (objects * 64L) >> 20);
    String log =
        bench.output(
            Map.of(),
            Workbench.JAVA,
            "-XX:+Use" + collector + "GC",
            "-XX:ParallelGCThreads=" + threads,
            "-Xms" + 4 * third + "m",
            "-Xmx" + 4 * third + "m",
            "-Xmn" + 3 * third + "m",
            "-XX:SurvivorRatio=1",
            "-XX:InitialSurvivorRatio=3",
            "-XX:MinSurvivorRatio=3",
            "-XX:TargetSurvivorRatio=100",
            "-XX:-UseAdaptiveSizePolicy",
            "-XX:+NeverTenure",
            "-XX:+UseTransparentHugePages",
            "-Xlog:gc:stdout:none",
            bench.source("HotSpotYoung.java"),
            objects,
            YOUNG_REPEATS);
    var pauses = new Figures();
    YOUNG_PAUSE
        .matcher(log.substring(log.indexOf("measuring")))
        .results()
        .forEach(pause -> pauses.add("ms", Double.parseDouble(pause.group(1))));
    return pauses.median("ms");
  }

  Figures binaryTrees(Object java, String collector, int depth) throws IOException {
    return Figures.parse(
        bench.output(
            Map.of(),
            java,
            "-XX:+Use" + collector + "GC",
            bench.source("HotSpotTrees.java"),
            depth));
  }

  /** The milliseconds that a source file prints. */
  double printedMs(Path program) throws IOException {
    return Double.parseDouble(
        bench
            .output(
                Map.of(),
                Workbench.JAVA,
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                program)
            .strip());
  }
}
