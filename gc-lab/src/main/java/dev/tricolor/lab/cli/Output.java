package dev.tricolor.lab.cli;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Result;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's result goes: a summary for people, and JSON if asked. */
final class Output {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private @Nullable Destination json;
  private boolean standardOutputIsTaken;

  @Option(
      names = "--json",
      paramLabel = "FILE|-",
      description = "Write the result as JSON. With -, standard output holds nothing else.")
  void json(Path path) {
    json = new Destination("--json", path);
  }

  /** Call before the work starts. */
  void checkWritable() {
    if (json != null) {
      claim(json);
    }
  }

  /**
   * Checks a destination for data. Standard output can be given to one, and then has no summary.
   */
  void claim(Destination destination) {
    destination.checkWritable();
    if (destination.isStandardOutput()) {
      if (standardOutputIsTaken) {
        throw new BadInputException(destination.option() + " -: standard output is already taken");
      }
      standardOutputIsTaken = true;
    }
  }

  /** For progress and {@code warning:} lines. */
  PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Writes the result in every form that was asked for, and returns the exit code. */
  int publish(Result result, String summary) {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter forPeople = standardOutputIsTaken ? err() : out;
    forPeople.println(summary.stripTrailing());
    if (json != null) {
      json.write(Json.document(command.name(), result).toPrettyString() + "\n", out);
    }
    return result.outcome().exitCode();
  }
}
