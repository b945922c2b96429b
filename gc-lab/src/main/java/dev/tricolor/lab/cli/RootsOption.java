package dev.tricolor.lab.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --roots} option of every command that reads a graph file. */
final class RootsOption {
  @Option(
      names = "--roots",
      split = ",",
      paramLabel = "NAME",
      description = "The roots of an edge list or of arrows (default: the file's first name).")
  List<String> names = new ArrayList<>();
}
