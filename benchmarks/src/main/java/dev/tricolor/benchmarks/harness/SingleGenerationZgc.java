package dev.tricolor.benchmarks.harness;

import java.io.IOException;
import java.util.Map;

/** The ZGC that ours follows. The JDK that Tricolor needs has only the generational one. */
public final class SingleGenerationZgc {
  private SingleGenerationZgc() {}

  /** Returns {@code java} if that is the ZGC which it runs, and otherwise throws. */
  public static String require(Workbench bench, String java) throws IOException {
    String log = bench.output(Map.of(), java, "-XX:+UseZGC", "-Xlog:gc+init", "--version");
    if (log.contains("Young Generation")) {
      throw new IOException(
          "the ZGC of '" + java + "' has generations: name a JDK 17 or 21 with --old-java");
    }
    return java;
  }
}
