package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --heap} option of every command that opens a heap. */
final class HeapOption {
  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description =
          "The arena, such as 512m (default: a large reservation). For run and compare, 2.5x is that many times the workload's peak live bytes, and the collector fills it.")
  @Nullable String text;

  boolean isMultiple() {
    return text != null && Quantities.isMultiple(text);
  }

  /** Null unless the option is a multiple. */
  @Nullable Double multiple() {
    return isMultiple() ? parse(Quantities::parseMultiple) : null;
  }

  /** Null if the option was not given. */
  @Nullable Long bytes() {
    if (isMultiple()) {
      throw new BadInputException(
          "--heap " + text + ": only run and compare take a multiple. Give a size, such as 512m");
    }
    return parse(Quantities::parseBytes);
  }

  private <T> @Nullable T parse(Function<String, T> parser) {
    try {
      return text == null ? null : parser.apply(text);
    } catch (BadInputException mistake) {
      throw new BadInputException("--heap: " + mistake.getMessage(), mistake);
    }
  }
}
