package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.benchmarks.harness.Workbench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One round of each comparison that runs a program. */
record ProgramTimes(Tricolor tricolor, Scoreboard board, List<GoPeer> gos, int depth) {
  private static final int WINDOW = 200_000;
  private static final int MESSAGES = 2_000_000;
  private static final int LARGER_HEAP = 50;

  void treesUnderGo() throws IOException {
    Figures ours = tricolor.run(trees(), false);
    for (GoPeer go : gos) {
      Figures theirs = go.run("binary-trees", depth);
      board.compareRuns("`" + trees() + "`", go.name(), ours, theirs, "wallMs");
      comparePauses("`" + trees() + "`", go, ours, theirs);
    }
  }

  void treesUnderCopying(@Nullable Path limit) throws IOException {
    if (limit != null) {
      String semispace = treesUnder("semispace --heap 128m");
      board.compare(
          "`" + semispace + "`, wallMs",
          String.valueOf(limit.getFileName()),
          tricolor.run(semispace, false).median("wallMs"),
          hotSpot().printedMs(limit));
    }
    Figures ours = tricolor.run(treesUnder("nursery"), false);
    String work = "`" + treesUnder("nursery") + "`";
    for (GoPeer go : gos) {
      board.compareRuns(work, go.name(), ours, go.run("binary-trees", depth), "wallMs");
    }
    for (String collector : List.of("Serial", "Parallel")) {
      board.compareRuns(
          work, collector, ours, hotSpot().binaryTrees(Workbench.JAVA, collector, depth), "wallMs");
    }
  }

  /** What the heavier barriers cost. {@code oldJava} has the ZGC of one generation. */
  void treesAgainstOurGo(@Nullable String oldJava) throws IOException {
    Figures go = tricolor.run(treesUnder("go"), false);
    String work = "`" + treesUnder("go") + "`";
    for (String collector : List.of("zgc", "v8", "refcount")) {
      board.compareRuns(
          work,
          "our `" + collector + "`",
          go,
          tricolor.run(treesUnder(collector), false),
          "wallMs");
    }
    board.compareRuns(
        work, "ZGC, generational", go, hotSpot().binaryTrees(Workbench.JAVA, "Z", depth), "wallMs");
    if (oldJava != null) {
      board.compareRuns(
          work, "ZGC, one generation", go, hotSpot().binaryTrees(oldJava, "Z", depth), "wallMs");
    }
  }

  void pausesOfZgc(int objects) throws IOException {
    Figures small = pausesOfZgcOnChurn(objects);
    Figures large = pausesOfZgcOnChurn(LARGER_HEAP * objects);
    board.compare(
        "`zgc` on `churn:objects=" + objects + "`, median pause, µs",
        LARGER_HEAP + " times the objects",
        small.median("p50Us"),
        large.median("p50Us"));
  }

  void latency() throws IOException {
    Figures ours = // A JIT that is still at work would take the marker's core.
        tricolor.run("ring:window=" + WINDOW + ",messages=" + MESSAGES + " --warmup 5s", true);
    for (GoPeer go : gos) {
      Figures theirs = go.run("ring", WINDOW, MESSAGES);
      board.compareRuns("`ring`, one operation", go.name(), ours, theirs, "longestUs");
      board.compareRuns("`ring`, one operation", go.name(), ours, theirs, "p9999Us");
      comparePauses("`ring`", go, ours, theirs);
    }
  }

  private Figures pausesOfZgcOnChurn(int objects) throws IOException {
    Figures figures = tricolor.pauses("zgc", objects);
    board.note("`zgc` on `churn:objects=" + objects + "`, pauses", figures.median("count"));
    board.note("`zgc` on `churn:objects=" + objects + "`, live MiB", figures.median("liveMiB"));
    return figures;
  }

  private void comparePauses(String work, Peer peer, Figures ours, Figures theirs) {
    for (String percentile : List.of("p50Us", "p99Us")) {
      board.compareRuns(work + ", stopped per cycle", peer.name(), ours, theirs, percentile);
    }
  }

  private String trees() {
    return "binary-trees:depth=" + depth;
  }

  private String treesUnder(String collector) {
    return trees() + " --collector " + collector;
  }

  private HotSpotPrograms hotSpot() {
    return new HotSpotPrograms(tricolor.launcher().bench());
  }
}
