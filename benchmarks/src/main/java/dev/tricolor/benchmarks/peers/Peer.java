package dev.tricolor.benchmarks.peers;

import dev.tricolor.benchmarks.harness.Figures;
import dev.tricolor.lab.workload.graph.Shape;
import java.io.IOException;

/** Another collector, in a process of its own for each measurement. */
interface Peer {
  /** The collections that a process times, after one that it does not. */
  int REPEATS = 1;

  String name();

  /** Builds the peer and returns its version, or throws if it is not installed. */
  String prepare() throws IOException;

  /** What it can time: {@code collectMs} for a whole collection, or {@code markMs}. */
  String metric();

  Figures collect(Shape shape, int objects, int threads) throws IOException;
}
