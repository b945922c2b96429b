package dev.tricolor.lab.cli;

import static java.util.stream.Collectors.toSet;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Result;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Where a command's result goes: a summary for people, and each other form that was asked for. */
final class Output {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private final List<Destination> claimed = new ArrayList<>();
  private @Nullable Destination json;
  private volatile boolean failed;

  /** One form of a result. Without a destination it was not asked for, and is not made. */
  record Form(@Nullable Destination destination, Supplier<String> text) {}

  @Option(
      names = "--json",
      paramLabel = "FILE|-",
      description = "Write the result as JSON. With -, standard output holds nothing else.")
  void json(Path path) {
    json = new Destination("--json", path);
  }

  boolean wantsJson() {
    return json != null;
  }

  /**
   * Call before the work starts, with every other destination of the command. It refuses one that
   * cannot be written, or that would overwrite another or an input.
   */
  void claim(@Nullable Destination... others) {
    Stream.concat(Stream.of(json), Stream.of(others)).filter(Objects::nonNull).forEach(this::add);
    spareInputsOf(command.commandLine().getParseResult());
  }

  /** Refuses a destination that would overwrite a file that these options read. */
  void spareInputsOf(ParseResult options) {
    Set<String> outputs = claimed.stream().map(Destination::option).collect(toSet());
    for (InputFile input : InputFile.namedIn(options, outputs)) {
      claimed.forEach(destination -> destination.refuseIfSame(input.path(), input.toString()));
    }
  }

  /** For progress and {@code warning:} lines. */
  PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Opens a file for a long stream. If that fails on the way, the work goes on without it. */
  OutputStream stream(Destination destination) {
    return destination.stream(this::report);
  }

  /** Writes the result in every form that can be written, and returns the exit code. */
  int publish(Result result, String summary, Form... others) {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter forPeople = isStandardOutputTaken() ? err() : out;
    forPeople.println(summary.stripTrailing());
    // The summary has the errors too, and one stream should not show them twice.
    if (!forPeople.equals(err())) {
      result.errors().forEach(error -> err().println("error: " + error));
    }
    write(new Form(json, () -> Json.document(command.name(), result).toPrettyString() + "\n"), out);
    Stream.of(others).forEach(form -> write(form, out));
    int exit = result.outcome().exitCode();
    return failed ? afterFailedWrite(exit) : exit;
  }

  /** A loss or a bug matters more than an output that is missing. */
  static int afterFailedWrite(int exit) {
    return exit == Outcome.VIOLATION.exitCode() || exit == Outcome.BUG.exitCode()
        ? exit
        : Outcome.BAD_INPUT.exitCode();
  }

  private void add(Destination destination) {
    destination.checkWritable();
    if (destination.isStandardOutput() && isStandardOutputTaken()) {
      throw new BadInputException(destination + ": standard output is already taken");
    }
    destination.refuseIfSame(STANDARD_OUTPUT, "standard output");
    claimed.stream()
        .filter(other -> !other.isStandardOutput())
        .forEach(other -> destination.refuseIfSame(other.path(), other.toString()));
    claimed.add(destination);
  }

  private boolean isStandardOutputTaken() {
    return claimed.stream().anyMatch(Destination::isStandardOutput);
  }

  private void write(Form form, PrintWriter out) {
    try {
      if (form.destination != null) {
        form.destination.write(form.text.get(), out);
      }
    } catch (BadInputException failure) {
      report(failure);
    }
  }

  private void report(BadInputException failure) {
    failed = true;
    err().println("error: " + failure.getMessage());
  }
}
