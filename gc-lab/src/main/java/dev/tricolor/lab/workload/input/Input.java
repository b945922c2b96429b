package dev.tricolor.lab.workload.input;

import dev.tricolor.lab.workload.graph.Graph;
import java.util.List;

/** What a file turned out to hold. {@link Inputs} reads one. */
public sealed interface Input permits GraphFile, Trace {
  Format format();

  /** The heap in the file. That of a trace is the one at its end. */
  Graph graph();

  /** What was left out or assumed, for the command to print after {@code warning:}. */
  List<String> warnings();
}
