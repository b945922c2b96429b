package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.workload.graph.Graph;
import java.util.List;

/**
 * A heap dump, an edge list or arrows.
 *
 * @param names the name of each object in an edge list or arrows; empty for a dump
 * @param missingReferences references to objects that are not in the file, which are now null
 */
public record GraphFile(
    Format format, Graph graph, List<String> names, long missingReferences, List<String> warnings)
    implements Input {}
