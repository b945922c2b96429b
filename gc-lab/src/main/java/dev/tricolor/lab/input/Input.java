package dev.tricolor.lab.input;

import java.util.List;

/** What a file turned out to hold. {@link Inputs} reads one. */
public sealed interface Input permits GraphFile, Trace {
  Format format();

  /** What was left out or assumed, for the command to print after {@code warning:}. */
  List<String> warnings();
}
