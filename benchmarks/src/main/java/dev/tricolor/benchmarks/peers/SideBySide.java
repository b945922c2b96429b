package dev.tricolor.benchmarks.peers;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.result.Host;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Runs Tricolor and its peers in turn on the same work, and prints the ratios within each round.
 */
@Command(
    name = "benchmarks/run",
    description =
        "Compares Tricolor with Go, Boehm, G1 and Shenandoah. 'benchmarks/run jmh' runs JMH instead.")
public final class SideBySide implements Callable<Integer> {
  private static final int MIN_DEPTH = 14;
  private static final int WINDOW = 200_000;
  private static final int MESSAGES = 2_000_000;

  enum Part {
    MARKING,
    COPYING,
    PROGRAMS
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

  @Option(names = "--launcher", hidden = true)
  Path launcher = Path.of("./tricolor");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Scoreboard board = new Scoreboard();
  private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new SideBySide())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    if (rounds < 1 || depth < MIN_DEPTH) {
      System.err.println(
          "error: it takes at least 1 round, and a depth of "
              + MIN_DEPTH
              + " for Go to collect at all");
      return Outcome.BAD_INPUT.exitCode();
    }
    int objects = Shape.checkSize(Quantities.parseCount(size));
    try (var bench = new Workbench()) {
      var tricolor = new Tricolor(bench, launcher);
      out.println(Host.current());
      List<GoPeer> gos =
          installed(goPrograms.stream().distinct().map(go -> new GoPeer(bench, go)).toList(), out);
      List<Peer> peers = new ArrayList<>(gos);
      peers.addAll(
          installed(
              List.of(
                  new BoehmPeer(bench),
                  new HotSpotPeer(bench, "G1"),
                  new HotSpotPeer(bench, "Shenandoah")),
              out));
      // Only once: an earlier heap can outlive one of the JVM's collections and swell the baseline.
      board.note(
          "Marks and other metadata, % of the arena in use",
          Tricolor.metadata(objects).median("percent"));
      for (int round = 1; round <= rounds; round++) {
        System.err.println("round " + round + " of " + rounds);
        if (parts.contains(Part.MARKING)) {
          for (Shape shape : List.of(Shape.SHUFFLED, Shape.TREE, Shape.LIST)) {
            collect(tricolor, peers, shape, objects);
          }
        }
        if (parts.contains(Part.COPYING)) {
          copy(tricolor, objects);
        }
        if (parts.contains(Part.PROGRAMS)) {
          runWorkloads(tricolor, gos);
          runCopyingWorkloads(tricolor, gos);
        }
        board.note("`./tricolor list`, ms", tricolor.list().median("wallMs"));
      }
    }
    out.println("\n" + board);
    return 0;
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

  private void collect(Tricolor tricolor, List<Peer> peers, Shape shape, int objects)
      throws IOException {
    String graph = "`" + shape + ":" + size + "`";
    Figures ours = tricolor.collect(Collector.STW, shape, objects, "1,2");
    for (int threads = 1; threads <= 2; threads++) {
      for (Peer peer : peers) {
        String metric = peer.metric();
        board.compare(
            graph + " on " + threads + ", " + metric,
            peer.name(),
            ours.median(metric + threads),
            peer.collect(shape, objects, threads).median(metric));
      }
    }
    board.note(
        graph + ", speed-up of 2 markers", ours.median("collectMs1") / ours.median("collectMs2"));
    if (shape == Shape.TREE) {
      double tenfold =
          tricolor.collect(Collector.STW, shape, 10 * objects, "1").median("collectMs1");
      board.note(
          graph + " × 10, time for each object against " + graph,
          tenfold / 10 / ours.median("collectMs1"));
    }
  }

  private void runWorkloads(Tricolor tricolor, List<GoPeer> gos) throws IOException {
    String trees = "binary-trees:depth=" + depth;
    Figures ourTrees = tricolor.run(trees, false);
    for (GoPeer go : gos) {
      compare("`" + trees + "`", go, ourTrees, go.run("binary-trees", depth), "wallMs");
    }
    Figures ourRing = tricolor.run("ring:window=" + WINDOW + ",messages=" + MESSAGES, true);
    for (GoPeer go : gos) {
      compare("`ring`", go, ourRing, go.run("ring", WINDOW, MESSAGES), "longestUs");
    }
  }

  private void copy(Tricolor tricolor, int objects) throws IOException {
    var hotSpot = new HotSpotPrograms(tricolor.bench());
    Figures ours = tricolor.collect(Collector.SEMISPACE, Shape.TREE, objects, "1,2");
    double serial = hotSpot.copyMs("Serial", 1, objects);
    for (int threads = 1; threads <= 2; threads++) {
      board.compare(
          "copying `tree:" + size + "` on " + threads + ", collectMs",
          "the faster of Serial and Parallel",
          ours.median("collectMs" + threads),
          Math.min(serial, hotSpot.copyMs("Parallel", threads, objects)));
    }
  }

  private void runCopyingWorkloads(Tricolor tricolor, List<GoPeer> gos) throws IOException {
    var hotSpot = new HotSpotPrograms(tricolor.bench());
    String trees = "binary-trees:depth=" + depth + " --collector ";
    if (limit != null) {
      String semispace = trees + "semispace --heap 128m";
      board.compare(
          "`" + semispace + "`, wallMs",
          String.valueOf(limit.getFileName()),
          tricolor.run(semispace, false).median("wallMs"),
          hotSpot.printedMs(limit));
    }
    Figures ours = tricolor.run(trees + "nursery", false);
    String work = "`" + trees + "nursery`";
    for (GoPeer go : gos) {
      compareOne(work, go.name(), ours, go.run("binary-trees", depth), "wallMs");
    }
    for (String collector : List.of("Serial", "Parallel")) {
      compareOne(work, collector, ours, hotSpot.binaryTrees(collector, depth), "wallMs");
    }
  }

  private void compareOne(
      String workload, String peer, Figures ours, Figures theirs, String metric) {
    if (ours.median("checksum") != theirs.median("checksum")) {
      throw new IllegalStateException(
          "Tricolor and " + peer + " did different work in " + workload);
    }
    board.compare(workload + ", " + metric, peer, ours.median(metric), theirs.median(metric));
  }

  private void compare(String workload, Peer peer, Figures ours, Figures theirs, String metric) {
    compareOne(workload, peer.name(), ours, theirs, metric);
    for (String percentile : List.of("p50Us", "p99Us")) {
      board.compare(
          workload + ", stopped per cycle, " + percentile,
          peer.name(),
          ours.median(percentile),
          theirs.median(percentile));
    }
  }
}
