package dev.tricolor.benchmarks.namesakes;

import dev.tricolor.benchmarks.harness.Launcher;
import dev.tricolor.core.internal.object.Layout;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import tools.jackson.databind.JsonNode;

/** Runs the programs on our collectors, with objects padded to a real runtime's sizes. */
final class OurRuns {
  private final Launcher launcher;
  private final Map<List<Object>, Counts> done = new HashMap<>();

  OurRuns(Launcher launcher) {
    this.launcher = launcher;
  }

  /**
   * {@code collector} may go on with its options. A run that stands against two runtimes is made
   * once.
   */
  Counts run(String collector, CommonProgram program, ObjectSizes real) throws IOException {
    ObjectSizes sizes = real.nearestOfOurs(program);
    List<Object> key = List.of(collector, program, sizes);
    Counts counts = done.get(key);
    if (counts == null) {
      counts = launch(collector, program, sizes);
      done.put(key, counts);
    }
    return counts;
  }

  /** The result of {@code run}, with objects of exactly these sizes. */
  JsonNode json(String collector, CommonProgram program, ObjectSizes sizes) throws IOException {
    String properties =
        "-Dprogram=%s -Dsize=%s -Dobjects=%s -Dfields=%s -Dpayload=%s -DtablePayload=%s"
            .formatted(
                program.name(),
                program.size(),
                program.objects(),
                program.fields(),
                sizes.object() - Layout.scanBytes(program.fields()),
                program.slots() * (sizes.slot() - Layout.REFERENCE_BYTES));
    return launcher.json(
        Map.of("TRICOLOR_JAVA_OPTS", properties),
        "run --collector " + collector + " --workload",
        launcher.bench().source("OnTricolor.java"));
  }

  private Counts launch(String collector, CommonProgram program, ObjectSizes sizes)
      throws IOException {
    JsonNode result = json(collector + " --warmup 0s", program, sizes);
    long cycles = result.required("cycles").asLong();
    return new Counts(
        result.requiredAt("/workload/checksum").asLong(),
        cycles,
        OptionalLong.of(result.at("/cyclesByKind/major").asLong(cycles)),
        result.required("peakHeapBytes").asLong(),
        sizes);
  }
}
