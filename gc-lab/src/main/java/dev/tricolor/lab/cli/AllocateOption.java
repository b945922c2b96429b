package dev.tricolor.lab.cli;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.lab.result.Names;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --allocate} option of every command that marks under a barrier. */
final class AllocateOption {
  @Option(
      names = "--allocate",
      paramLabel = "black|white",
      description =
          "Objects born during marking (default: the preset's, or black with another barrier or stack policy).")
  @Nullable String name;

  /** Null if the option was not given. */
  @Nullable Color color() {
    return name == null
        ? null
        : Color.valueOf(
            Names.choose("colour", name, List.of("black", "white")).toUpperCase(Locale.ROOT));
  }
}
