package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.Csv;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --csv} option of every command whose result is a table. */
final class CsvOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private @Nullable Destination file;

  @Option(
      names = "--csv",
      paramLabel = "FILE|-",
      description = "Write the table as CSV. With -, standard output holds nothing else.")
  void csv(Path path) {
    file = new Destination("--csv", path);
  }

  boolean isWanted() {
    return file != null;
  }

  /** Call before the work starts. */
  void checkWritable(Output output) {
    if (file != null) {
      output.claim(file);
    }
  }

  void write(List<Map<String, @Nullable Object>> rows) {
    if (file != null) {
      file.write(Csv.of(rows), command.commandLine().getOut());
    }
  }
}
