package dev.tricolor.lab.release;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** The exit codes, JSON keys and CSV columns that the commands in {@code commands.txt} give. */
final class ResultListing {
  private static final Path COMMANDS = Releases.FOLDER.resolve("inputs/commands.txt");

  /** Keys that a run has or lacks by its timing or its machine. */
  private static final Pattern LUCK =
      Pattern.compile(
          String.join(
              "|",
              "delays\\.(?!pause|step)",
              "pausesByKind\\.mark-retry",
              "utilisation\\.(?!0\\.|100\\.)\\d", // Only the shortest window fits into every run.
              "nearGoal\\.ratio",
              "(?<!runs\\[]\\.)figures\\.(noise|worstDelay|utilisation|goal|spans|safepoint|steals|barrier)",
              "slowestMutator",
              "args\\.steals",
              "coreWaitShare",
              "warnings(\\[]|\\.\\d)"));

  private ResultListing() {}

  static List<String> lines(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(COMMANDS)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        lines.addAll(run(line, Files.createTempDirectory(folder, "out")));
      }
    }
    return lines.stream().filter(LUCK.asPredicate().negate()).toList();
  }

  private static List<String> run(String line, Path out) throws IOException {
    String[] words =
        Stream.of((line + " --json=-").split(" "))
            .map(word -> word.replace("IN/", Releases.FOLDER + "/").replace("OUT/", out + "/"))
            .toArray(String[]::new);
    Invocation run = tricolor(words);
    assertThat(run.out()).as("the JSON of %s, which said:%n%s", line, run.err()).isNotEmpty();

    String command = words[0];
    List<String> lines = new ArrayList<>(List.of(line + " exits " + run.exit()));
    // Keys are pooled by command, so these would otherwise hide behind another outcome's.
    Stream.of("schema", "command", "verdict")
        .filter(run.json()::has)
        .forEach(
            key ->
                lines.add(
                    command + " exit " + run.exit() + " ." + key + " is " + run.json().get(key)));
    if (run.json().has("error")) {
      lines.add(command + " exit " + run.exit() + " has .error");
    }
    JsonLeaves.keys(run.json()).forEach(key -> lines.add(command + " --json " + key));
    if (Files.exists(out.resolve("csv"))) {
      for (String column : Files.readAllLines(out.resolve("csv")).get(0).split(",")) {
        lines.add(command + " --csv " + column);
      }
    }
    if (Files.exists(out.resolve("trace"))) {
      JsonLeaves.keys(JsonMapper.shared().readTree(out.resolve("trace")))
          .forEach(key -> lines.add(command + " --trace " + key));
    }
    return lines;
  }
}
