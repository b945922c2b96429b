package dev.tricolor.benchmarks.peers;

import dev.tricolor.lab.result.Quantities;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import tools.jackson.databind.JsonNode;

/**
 * Runs the same programs on our collectors and on their namesakes, and prints what each counted.
 */
public final class Namesakes {
  private static final int MESSAGES = 600_000;
  private static final List<Integer> WINDOWS = List.of(100, 3_000, 30_000);
  private static final int RUBY_OBJECTS = 30_000_000;

  private final Workbench bench;
  private final Tricolor tricolor;
  private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);

  private interface Comparison {
    void run() throws IOException;
  }

  private Namesakes(Workbench bench) {
    this.bench = bench;
    this.tricolor = new Tricolor(bench, Path.of("./tricolor"));
  }

  /** An argument names the {@code go} program. */
  public static void main(String[] arguments) throws IOException {
    try (var bench = new Workbench()) {
      new Namesakes(bench).printAll(new GoPeer(bench, arguments.length == 0 ? "go" : arguments[0]));
    }
  }

  private void printAll(GoPeer go) throws IOException {
    Map<Comparison, Callable<String>> versions = new LinkedHashMap<>();
    versions.put(() -> againstGo(go), go::prepare);
    versions.put(this::againstLua, () -> bench.output(Map.of(), "lua5.4", "-v"));
    versions.put(this::againstRuby, () -> bench.output(Map.of(), "ruby", "-v"));
    List<Comparison> installed = new ArrayList<>();
    versions.forEach(
        (comparison, version) -> {
          try {
            out.println(version.call().strip());
            installed.add(comparison);
          } catch (Exception missing) {
            out.println("skipped, since " + missing.getMessage());
          }
        });
    out.println(
        "\n| Collector | Window | Counted | Real | Ours | Ours / real |\n|---|--:|---|--:|--:|--:|");
    for (Comparison comparison : installed) {
      comparison.run();
    }
  }

  private void againstGo(GoPeer go) throws IOException {
    for (int window : WINDOWS) {
      for (int gogc : List.of(25, 100, 400)) {
        double real = go.runWithGogc(gogc, "ring", window, MESSAGES).median("cycles");
        row(
            "go --gogc " + gogc,
            window,
            "cycles",
            real,
            ring("go --gogc " + gogc, window).get("cycles").asDouble());
      }
    }
  }

  private void againstLua() throws IOException {
    for (int window : WINDOWS) {
      for (int pause : List.of(150, 200, 400)) {
        luaRow("lua --pause " + pause, "incremental", pause, window);
      }
      for (int minor : List.of(10, 20, 50)) {
        luaRow("lua5.4 --minor-mul " + minor, "generational", minor, window);
      }
    }
  }

  private void luaRow(String collector, String mode, int percent, int window) throws IOException {
    Figures real =
        Figures.parse(
            bench.output(
                Map.of(), "lua5.4", bench.source("ring.lua"), mode, percent, window, MESSAGES));
    JsonNode ours = ring(collector, window);
    row(collector, window, "cycles", real.median("cycles"), ours.get("cycles").asDouble());
    row(
        collector,
        window,
        "peak KiB",
        real.median("peakBytes") / 1024,
        ours.get("peakHeapBytes").asDouble() / 1024);
  }

  private void againstRuby() throws IOException {
    for (int window : List.of(300_000, 1_000_000)) {
      Figures real =
          Figures.parse(
              bench.output(Map.of(), "ruby", bench.source("survivors.rb"), window, RUBY_OBJECTS));
      JsonNode ours =
          tricolor
              .json(
                  Map.of("TRICOLOR_JAVA_OPTS", "-Dwindow=" + window + " -Dobjects=" + RUBY_OBJECTS),
                  "run --warmup 0s --collector ruby3 --workload",
                  bench.source("Survivors.java"))
              .get("cyclesByKind");
      row("ruby3", window, "minors", real.median("minors"), ours.get("minor").asDouble());
      row("ruby3", window, "majors", real.median("majors"), ours.get("major").asDouble());
    }
  }

  private JsonNode ring(String collector, int window) throws IOException {
    return tricolor.json(
        "run --warmup 0s --collector "
            + collector
            + " --workload ring:window="
            + window
            + ",messages="
            + MESSAGES);
  }

  private void row(String collector, int window, String counted, double real, double ours) {
    out.println(
        Quantities.format(
            "| `%s` | %,d | %s | %,.0f | %,.0f | %.2f |",
            collector, window, counted, real, ours, ours / real));
  }
}
