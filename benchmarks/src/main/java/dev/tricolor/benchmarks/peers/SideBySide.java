package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Commands;
import dev.tricolor.benchmarks.harness.HarnessOptions;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Host;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Runs Tricolor and its peers in turn on the same work, and prints the ratios within each round.
 */
@Command(
    name = "benchmarks/run",
    description =
        "Compares Tricolor with Go, Boehm and HotSpot, and with itself. 'benchmarks/run jmh' runs JMH instead.")
public final class SideBySide implements Callable<Integer> {
  private static final int MIN_DEPTH = 14;
  private static final int MOST_LIVE = 1_000_000;

  enum Part {
    MARKING,
    COPYING,
    PROGRAMS,
    LATENCY,
    BARRIERS,
    PAUSES,
    STEALING
  }

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "How often to run everything (default: 3).")
  int rounds = 3;

  @Option(
      names = "--objects",
      paramLabel = "N",
      description = "The size of the graphs (default: 8m).")
  String size = "8m";

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "The depth of binary-trees (default: 18).")
  int depth = 18;

  @Option(
      names = "--go",
      paramLabel = "PROGRAM",
      description = "The go command to build with. Repeat it for several releases (default: go).")
  List<String> goPrograms = List.of("go");

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of: ${COMPLETION-CANDIDATES} (default: all).")
  Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(
      names = "--limit",
      paramLabel = "FILE.java",
      description =
          "A bare slot machine that prints its milliseconds for binary-trees at depth 18, to set semispace against.")
  @Nullable Path limit;

  @Option(
      names = "--live",
      paramLabel = "N",
      description = "For pauses: the objects in the smaller heap (default: 20000).")
  int live = 20_000;

  @Option(
      names = "--graph",
      paramLabel = "FILE",
      description =
          "For stealing: a heap dump or graph to mark beside the shapes. It may be repeated.")
  List<Path> graphs = List.of();

  @Mixin HarnessOptions harness;

  @Spec CommandSpec spec;

  private final Scoreboard board = new Scoreboard();

  public static void main(String[] arguments) {
    System.exit(Commands.of(new SideBySide()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    checkOptions();
    int objects = Shape.checkSize(Quantities.parseCount(size));
    PrintWriter out = spec.commandLine().getOut();
    try (var bench = new Workbench("peers")) {
      out.println(Host.current());
      var tricolor = new Tricolor(harness.launcher(bench));
      List<GoPeer> gos =
          Collections.disjoint(parts, Set.of(Part.MARKING, Part.PROGRAMS, Part.LATENCY))
              ? List.of()
              : installed(
                  goPrograms.stream().distinct().map(go -> new GoPeer(bench, go)).toList(), out);
      List<Peer> peers = new ArrayList<>(gos);
      if (parts.contains(Part.MARKING)) {
        peers.addAll(
            installed(
                List.of(
                    new BoehmPeer(bench),
                    new HotSpotPeer(bench, "G1"),
                    new HotSpotPeer(bench, "Shenandoah")),
                out));
        // Only once: an earlier heap can outlive one of the JVM's collections and swell the
        // baseline.
        board.note(
            "Marks and other metadata, % of the arena in use",
            Tricolor.metadata(objects).median("percent"));
      }
      String oldZgc = parts.contains(Part.BARRIERS) ? findOldZgc(bench, out) : null;
      var graphTimes = new GraphTimes(tricolor, board, size, objects);
      var programTimes = new ProgramTimes(tricolor, board, gos, depth);
      for (int round = 1; round <= rounds; round++) {
        System.err.println("round " + round + " of " + rounds);
        for (Part part : parts) {
          switch (part) {
            case MARKING -> graphTimes.marking(peers);
            case COPYING -> graphTimes.copying();
            case PROGRAMS -> {
              programTimes.treesUnderGo();
              programTimes.treesUnderCopying(limit);
            }
            case LATENCY -> programTimes.latency();
            case BARRIERS -> programTimes.treesAgainstOurGo(oldZgc);
            case PAUSES -> programTimes.pausesOfZgc(live);
            case STEALING -> graphTimes.stealing(graphs);
          }
        }
        board.note("`./tricolor list`, ms", tricolor.list().median("wallMs"));
      }
    }
    out.println("\n" + board);
    return 0;
  }

  private void checkOptions() {
    if (rounds < 1 || depth < MIN_DEPTH) {
      throw new BadInputException(
          "it takes at least 1 round, and a depth of " + MIN_DEPTH + " for Go to collect at all");
    }
    if (live < 1 || live > MOST_LIVE) {
      throw new BadInputException("--live must be from 1 to " + MOST_LIVE + ", not " + live);
    }
    for (Path graph : graphs) {
      if (!Files.isRegularFile(graph)) {
        throw new BadInputException("there is no file " + graph.toAbsolutePath());
      }
    }
  }

  private @Nullable String findOldZgc(Workbench bench, PrintWriter out) {
    try {
      return harness.javaWithOneGeneration(bench);
    } catch (IOException missing) {
      out.println("ZGC, one generation: skipped, since " + missing.getMessage());
      return null;
    }
  }

  static <P extends Peer> List<P> installed(List<P> candidates, PrintWriter out) {
    List<P> peers = new ArrayList<>();
    for (P peer : candidates) {
      try {
        out.println(peer.name() + ": " + peer.prepare());
        peers.add(peer);
      } catch (IOException missing) {
        out.println(peer.name() + ": skipped, since " + missing.getMessage());
      }
    }
    return peers;
  }
}
