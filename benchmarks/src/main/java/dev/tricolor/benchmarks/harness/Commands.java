package dev.tricolor.benchmarks.harness;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** What the benchmarks' command lines share. */
public final class Commands {
  private Commands() {}

  /** Bad input, or a process that failed and said why, is shown without a stack trace. */
  public static CommandLine of(Object command) {
    return new CommandLine(command)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              if (!(failure instanceof IOException || failure instanceof BadInputException)) {
                throw failure;
              }
              line.getErr().println("error: " + failure.getMessage());
              return Outcome.BAD_INPUT.exitCode();
            });
  }
}
