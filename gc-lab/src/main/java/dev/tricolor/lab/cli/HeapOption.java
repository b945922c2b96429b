package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --heap} option of every command that opens a heap. */
final class HeapOption {
  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The arena, such as 512m (default: a large reservation).")
  @Nullable String text;

  /** Null if the option was not given. */
  @Nullable Long bytes() {
    try {
      return text == null ? null : Quantities.parseBytes(text);
    } catch (BadInputException mistake) {
      throw new BadInputException("--heap: " + mistake.getMessage(), mistake);
    }
  }
}
