package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.Csv;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --csv} option of every command whose result is a table. */
final class CsvOption {
  @Option(
      names = "--csv",
      paramLabel = "FILE|-",
      description = "Write the table as CSV. With -, standard output holds nothing else.")
  @Nullable Path path;

  /** Null if the option was not given. */
  @Nullable Destination destination() {
    return path == null ? null : new Destination("--csv", path);
  }

  Output.Form of(Supplier<List<Map<String, @Nullable Object>>> rows) {
    return new Output.Form(destination(), () -> Csv.of(rows.get()));
  }
}
