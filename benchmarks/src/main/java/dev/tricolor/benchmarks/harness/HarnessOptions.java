package dev.tricolor.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that the comparisons share. */
public final class HarnessOptions {
  @Option(
      names = "--old-java",
      paramLabel = "PROGRAM",
      description = "A java whose ZGC has one generation, as in JDK 17 (default: java).")
  String oldJava = "java";

  @Option(names = "--launcher", hidden = true)
  Path launcher = Path.of("./tricolor");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public Launcher launcher(Workbench bench) {
    return new Launcher(bench, launcher);
  }

  /**
   * The JVM with the ZGC that ours follows, which Tricolor's own JDK has dropped. It throws if
   * there is none.
   */
  public String javaWithOneGeneration(Workbench bench) throws IOException {
    String log = bench.output(Map.of(), oldJava, "-XX:+UseZGC", "-Xlog:gc+init", "--version");
    if (log.contains("Young Generation")) {
      throw new IOException(
          "the ZGC of '" + oldJava + "' has generations: name a JDK 17 with --old-java");
    }
    return oldJava;
  }
}
