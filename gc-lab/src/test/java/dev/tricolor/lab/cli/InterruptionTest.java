package dev.tricolor.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.correctness.stress.StressResult;
import dev.tricolor.lab.correctness.stress.shrink.Shrinker;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Ctrl-C gives what was finished, marked as interrupted. */
class InterruptionTest {
  @Test
  void runGivesItsCyclesSoFar() throws IOException {
    JsonNode result = signalled("run --duration=1h --warmup=0s --gctrace", "gc ", 3);

    assertThat(result.get("interrupted").asBoolean()).isTrue();
    assertThat(result.get("cycles").asInt()).isPositive();
  }

  /** The first search soon finds a loss, and the last would take half a minute to say safe. */
  @Test
  void checkGivesItsVerdictsSoFarAndCallsNoOtherSafe() throws IOException {
    JsonNode result =
        signalled(
            "check --all --memory=sc --allocate=white --barrier=../examples/barriers/ShadeIfWhite.java",
            "once/sc",
            1);

    assertThat(result.get("interrupted").asBoolean()).isTrue();
    assertThat(result.findValuesAsString("verdict")).startsWith("loses").endsWith("inconclusive");
  }

  @Test
  void stressKeepsTheLossThatItWasShrinking() {
    var options = new StressOptions();
    Main.parserFor(options).parseArgs("--barrier=none", "--shrink", "--duration=5m");
    var interrupted = new AtomicBoolean();

    StressResult result =
        options
            .toExperiment(Set.of("barrier"), null, "stress", new PrintWriter(Writer.nullWriter()))
            .run(
                () -> interrupted.get() || (isShrinking() && !interrupted.getAndSet(true)),
                line -> {});

    assertThat(result.interrupted()).isTrue();
    assertThat(result.outcome()).isEqualTo(Outcome.VIOLATION);
  }

  private static boolean isShrinking() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(each -> each.getClassName().equals(Shrinker.class.getName())));
  }

  /** The result of a process that is told to stop after so many such lines of progress. */
  private static JsonNode signalled(String command, String progress, int lines) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    words.addAll(List.of((command + " --json=-").split(" ")));
    Process process = new ProcessBuilder(words).start();
    try (BufferedReader err = process.errorReader();
        BufferedReader out = process.inputReader()) {
      assertThat(err.lines().filter(line -> line.startsWith(progress)).skip(lines - 1).findFirst())
          .isPresent();
      process.toHandle().destroy();
      return Json.MAPPER.readTree(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
