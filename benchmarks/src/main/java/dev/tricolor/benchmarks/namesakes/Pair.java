package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.benchmarks.harness.HarnessOptions;
import dev.tricolor.benchmarks.harness.Workbench;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * One of our collectors, with its options, and a real runtime that is set up likewise.
 *
 * @param timed whether either side races with its collector, or goes by the clock
 */
record Pair(String ours, String real, boolean timed, Finder finder) {
  /** Throws if the runtime is not installed. */
  interface Finder {
    RealRuntime find(Workbench bench) throws IOException;
  }

  private interface JavaFinder {
    Object find(Workbench bench) throws IOException;
  }

  static List<Pair> all(String go, HarnessOptions harness, int doublings) {
    int mib = CommonProgram.doubled(1 << 20, doublings);
    return List.of(
        go(go, 100),
        go(go, 400),
        new Pair(
            "stw",
            "Go, `gcstoptheworld=2`",
            true,
            bench ->
                RealRuntime.go(bench, go, Map.of("GOGC", "100", "GODEBUG", "gcstoptheworld=2"))),
        lua("lua --pause", "incremental", 200),
        lua("lua --pause", "incremental", 400),
        lua("lua5.4 --minor-mul", "generational", 20),
        lua("lua5.4 --minor-mul", "generational", 50),
        new Pair("ruby3", "Ruby", false, bench -> RealRuntime.script(bench, "ruby", "programs.rb")),
        copying("Serial", false, mib),
        copying("Parallel", true, mib),
        oneGeneration(harness, doublings),
        zgc("ZGC, generational", doublings, bench -> Workbench.JAVA),
        new Pair(
            "v8",
            "Node",
            true,
            bench -> RealRuntime.script(bench, "node", "programs.js", "--expose-gc")),
        new Pair(
            "refcount --threshold 700",
            "CPython",
            false,
            bench -> RealRuntime.script(bench, "python3", "programs.py")));
  }

  String collector() {
    return ours.split(" ", 2)[0];
  }

  static Pair oneGeneration(HarnessOptions harness, int doublings) {
    return zgc("ZGC, one generation", doublings, harness::javaWithOneGeneration);
  }

  private static Pair zgc(String real, int doublings, JavaFinder java) {
    int heap = CommonProgram.doubled(128 << 20, doublings);
    return new Pair(
        "zgc --heap " + size(heap),
        real,
        true,
        bench -> RealRuntime.hotSpot(bench, java.find(bench), "-XX:+UseZGC " + fixedHeap(heap)));
  }

  static Pair go(String go, int gogc) {
    return new Pair(
        "go --gogc " + gogc,
        "Go",
        true,
        bench -> RealRuntime.go(bench, go, Map.of("GOGC", Integer.toString(gogc))));
  }

  private static Pair lua(String ours, String mode, int percent) {
    return new Pair(
        ours + " " + percent,
        "Lua, " + mode,
        false,
        bench -> RealRuntime.lua(bench, mode, percent));
  }

  /**
   * Eden starts as large as our nursery, and the old spaces are equal. The two survivor spaces come
   * on top.
   */
  private static Pair copying(String name, boolean adapts, int mib) {
    String flags =
        "-XX:+Use"
            + name
            + "GC -XX:SurvivorRatio=8 -Xmn"
            + size(10 * mib)
            + " "
            + fixedHeap(66 * mib);
    return new Pair(
        "nursery --nursery " + size(8 * mib) + " --heap " + size(64 * mib),
        name,
        adapts,
        bench -> RealRuntime.hotSpot(bench, Workbench.JAVA, flags));
  }

  private static String fixedHeap(int bytes) {
    return "-Xms" + size(bytes) + " -Xmx" + size(bytes);
  }

  private static String size(int bytes) {
    return bytes % (1 << 20) == 0 ? (bytes >> 20) + "m" : (bytes >> 10) + "k";
  }
}
