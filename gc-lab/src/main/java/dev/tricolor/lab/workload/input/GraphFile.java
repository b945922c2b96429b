package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.PackedGraph;
import dev.tricolor.lab.workload.graph.Profile;
import java.util.ArrayList;
import java.util.List;

/**
 * A heap dump, an edge list or arrows.
 *
 * @param names the name of each object in an edge list or arrows; empty for a dump
 * @param missingReferences references to objects that are not in the file, which are now null
 */
public record GraphFile(
    Format format, Graph graph, List<String> names, long missingReferences, List<String> warnings)
    implements Input {
  private static final double LARGE_SHARE = 0.1;

  /** Adds the warnings that any dump may deserve. */
  static GraphFile ofDump(
      Format format, PackedGraph.Builder builder, long missing, List<String> warningsSoFar) {
    Graph graph = builder.build();
    List<String> warnings = new ArrayList<>(warningsSoFar);
    warnings.addAll(builder.warnings());
    if (missing > 0) {
      warnings.add(
          "references left out because their objects are not in the file: "
              + Quantities.count(missing));
    }
    int unreachable = graph.objects() - Profile.of(graph).reachable();
    if (unreachable == graph.objects()) {
      warnings.add("the dump has no roots, so nothing in it is reachable");
    } else if (unreachable > LARGE_SHARE * graph.objects()) {
      warnings.add(
          Quantities.format(
              "%,d of the dump's %,d objects (%.0f%%) are unreachable, and will not be marked: they"
                  + " are garbage, or held only weakly or by roots that the dump does not show",
              unreachable, graph.objects(), 100.0 * unreachable / graph.objects()));
    }
    return new GraphFile(format, graph, List.of(), missing, List.copyOf(warnings));
  }
}
