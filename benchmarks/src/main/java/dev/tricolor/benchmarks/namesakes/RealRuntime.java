package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Workbench;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** An installed runtime, and the command that runs its version of the programs. */
record RealRuntime(
    Workbench bench,
    String version,
    Map<String, String> environment,
    Object program,
    List<Object> arguments) {
  static RealRuntime go(Workbench bench, String go, Map<String, String> environment)
      throws IOException {
    String version = firstLine(bench, go, "version");
    bench.output(Map.of(), go, "build", "-o", bench.path("programs"), bench.source("programs.go"));
    return new RealRuntime(bench, version, environment, bench.path("programs"), List.of());
  }

  static RealRuntime lua(Workbench bench, String mode, int percent) throws IOException {
    return new RealRuntime(
        bench,
        firstLine(bench, "lua5.4", "-v").replaceFirst(" +Copyright.*", ""),
        Map.of(),
        "lua5.4",
        List.of(bench.source("programs.lua"), mode, percent));
  }

  static RealRuntime script(Workbench bench, String interpreter, String file, String... flags)
      throws IOException {
    return new RealRuntime(
        bench,
        firstLine(bench, interpreter, "--version"),
        Map.of(),
        interpreter,
        List.of(List.of(flags), bench.source(file)));
  }

  /** Compiled beforehand, since a JVM that runs a source file has the compiler in its heap. */
  static RealRuntime hotSpot(Workbench bench, Object java, String flags) throws IOException {
    List<String> options = List.of(flags.split(" "));
    String version = firstLine(bench, java, options, "--version");
    bench.output(
        Map.of(),
        Workbench.JAVA.resolveSibling("javac"),
        "--release",
        17,
        bench.source("OnHotSpot.java"));
    return new RealRuntime(
        bench, version, Map.of(), java, List.of(options, "-cp", bench.path(""), "OnHotSpot"));
  }

  Counts run(CommonProgram work) throws IOException {
    Figures printed = figures(work, Map.of(), List.of());
    return new Counts(
        (long) printed.median("checksum"),
        (long) printed.median("all"),
        printed.samples().containsKey("major")
            ? OptionalLong.of((long) printed.median("major"))
            : OptionalLong.empty(),
        (long) printed.median("peakBytes"),
        sizes(printed));
  }

  /** All that a program prints, with more variables and more arguments. */
  Figures figures(CommonProgram work, Map<String, String> variables, List<Object> more)
      throws IOException {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return Figures.parse(bench.output(all, program, arguments, work.arguments(), more));
  }

  static ObjectSizes sizes(Figures printed) {
    return new ObjectSizes((int) printed.median("objectBytes"), (int) printed.median("slotBytes"));
  }

  private static String firstLine(Workbench bench, Object... command) throws IOException {
    return bench.output(Map.of(), command).lines().findFirst().orElse("");
  }
}
