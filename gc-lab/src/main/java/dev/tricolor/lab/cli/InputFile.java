package dev.tricolor.lab.cli;

import dev.tricolor.lab.pauses.compare.Variation;
import dev.tricolor.lab.workload.NamedWorkload;
import dev.tricolor.lab.workload.source.SourceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A file that a command reads, and the option that names it. */
record InputFile(String option, Path path) {
  /** The files among the values of every option whose label offers one, but for {@code outputs}. */
  static List<InputFile> namedIn(ParseResult parsed, Set<String> outputs) {
    List<InputFile> files = new ArrayList<>();
    for (PositionalParamSpec operand : parsed.matchedPositionalsSet()) {
      operand.originalStringValues().forEach(value -> files.add(new InputFile("", Path.of(value))));
    }
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      if (option.longestName().equals("--vary")) {
        option.originalStringValues().stream()
            .map(Variation::parse)
            .forEach(varied -> files.addAll(in(parsed.commandSpec(), varied)));
      } else if (!outputs.contains(option.longestName())) {
        files.addAll(in(option, option.originalStringValues()));
      }
    }
    return files;
  }

  @Override
  public String toString() {
    return "the input " + (option + " " + path).strip();
  }

  private static List<InputFile> in(CommandSpec command, Variation varied) {
    OptionSpec option = command.findOption("--" + varied.option().toLowerCase(Locale.ROOT));
    return option == null ? List.of() : in(option, varied.values());
  }

  private static List<InputFile> in(OptionSpec option, List<String> values) {
    return values.stream()
        .filter(value -> isFile(option, value))
        .map(value -> new InputFile(option.longestName(), Path.of(value)))
        .toList();
  }

  /** A built-in name is no file, even where a file has that name. */
  private static boolean isFile(OptionSpec option, String value) {
    if (option.paramLabel().endsWith("FILE.java")) {
      return SourceFile.isNamedBy(value);
    }
    return option.paramLabel().contains("FILE")
        && !(option.longestName().equals("--workload") && NamedWorkload.isBuiltIn(value));
  }
}
