package dev.tricolor.lab.cli;

import static java.util.stream.Collectors.joining;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.page.Page;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --report} option of every command that can draw its result. */
final class ReportOption {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private @Nullable Destination file;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the result as one HTML file that works offline.")
  void report(Path path) {
    file = new Destination("--report", path);
  }

  boolean isWanted() {
    return file != null;
  }

  /** Call before the work starts. */
  void checkWritable() {
    if (file != null) {
      if (file.isStandardOutput()) {
        throw new BadInputException("--report needs a file name, not -");
      }
      file.checkWritable();
    }
  }

  /** Writes the page, if one was asked for, ending with the command as it was typed. */
  void write(Supplier<Page> page) {
    write(page, typedCommand());
  }

  /** For a command whose defaults, such as a fresh seed, would not repeat it. */
  void write(Supplier<Page> page, String repeatingCommand) {
    if (file != null) {
      file.write(page.get().html(repeatingCommand), command.commandLine().getOut());
    }
  }

  String typedCommand() {
    return command.root().commandLine().getParseResult().originalArgs().stream()
        .map(ReportOption::quote)
        .collect(joining(" ", "tricolor ", ""));
  }

  /** As one word of a shell command. */
  static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
