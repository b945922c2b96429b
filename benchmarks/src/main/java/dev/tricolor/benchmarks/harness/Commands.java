package dev.tricolor.benchmarks.harness;

import dev.tricolor.lab.result.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;

/** What the benchmarks' command lines share. */
public final class Commands {
  private Commands() {}

  /** A process that fails has said why, so its message is shown without a stack trace. */
  public static CommandLine of(Object command) {
    return new CommandLine(command)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              if (!(failure instanceof IOException)) {
                throw failure;
              }
              line.getErr().println("error: " + failure.getMessage());
              return Outcome.BAD_INPUT.exitCode();
            });
  }
}
