package dev.tricolor.lab.cli;

import static java.util.stream.Collectors.joining;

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

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write the result as one HTML file that works offline.")
  @Nullable Path path;

  boolean isWanted() {
    return path != null;
  }

  /** Null if the option was not given. */
  @Nullable Destination destination() {
    return path == null ? null : Destination.ofFile("--report", path);
  }

  /** The page, ending with the command as it was typed. */
  Output.Form of(Supplier<Page> page) {
    return of(page, typedCommand());
  }

  /** For a command whose defaults, such as a fresh seed, would not repeat it. */
  Output.Form of(Supplier<Page> page, String repeatingCommand) {
    return new Output.Form(destination(), () -> page.get().html(repeatingCommand));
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
