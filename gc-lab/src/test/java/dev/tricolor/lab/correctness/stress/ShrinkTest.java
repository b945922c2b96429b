package dev.tricolor.lab.correctness.stress;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ShrinkTest {
  @TempDir Path folder;

  /**
   * One for each way that a run goes: by phases, by a hook's steps, by steps, by moving, and by
   * counting.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--barrier=dijkstra",
        "--barrier=check-then-store --stacks=rescan",
        "--collector=lua --barrier=none",
        "--fault=handoff",
        "--fault=sleeper-roots",
        "--fault=marked-not-recorded",
        "--fault=release-before-store"
      })
  void aLossShrinksToAFewOperationsThatReplayAndPlay(String options) {
    Path file = shrink(options);
    JsonNode loss = Json.MAPPER.readTree(file);

    Invocation replay = tricolor("stress", "--replay=" + file, "--json=-");
    Invocation explain = tricolor("explain", file.toString());

    assertThat(loss.at("/shrunk/steps").size()).isBetween(1, 20);
    assertThat(replay.exit()).as(replay.err()).isEqualTo(1);
    assertThat(replay.json().path("violation")).isEqualTo(loss.path("violation"));
    assertThat(replay.json().path("shrunk")).isEqualTo(loss.path("shrunk"));
    assertThat(explain.exit()).as(explain.err()).isZero();
    for (JsonNode step : loss.at("/shrunk/steps")) {
      assertThat(explain.out()).containsIgnoringCase(step.path("text").asString());
    }
    assertThat(loss.at("/shrunk/story").findValuesAsString("note")).containsOnlyOnce("lost");
    assertThat(
            loss.at("/shrunk/story/steps")
                .valueStream()
                .toList()
                .getLast()
                .findValuesAsString("note"))
        .contains("lost");
  }

  @Test
  void aReplayRunsTheCollectorSoAMendedBarrierPassesAndADamagedScriptIsNamed() throws IOException {
    Path file = shrink("--barrier=none");
    String saved = Files.readString(file);

    assertThat(tricolor("stress", "--replay=" + file, "--barrier=hybrid").exit()).isZero();
    Files.writeString(file, saved.replace("\"begins\" : \"allocate ", "\"begins\" : \"allocate -"));
    Invocation damaged = tricolor("stress", "--replay=" + file);
    assertThat(damaged.exit()).isEqualTo(2);
    assertThat(damaged.err()).contains("its script is damaged");
  }

  @Test
  void aLossThatWasNotShrunkReplaysButDoesNotPlay() {
    Path file = folder.resolve("loss.json");
    tricolor(
        "stress",
        "--barrier=none",
        "--schedule=seeded",
        "--seed=3",
        "--duration=5m",
        "--json=" + file);

    JsonNode again = tricolor("stress", "--replay=" + file, "--json=-").json();

    assertThat(again.required("violation")).isEqualTo(Json.MAPPER.readTree(file).path("violation"));
    assertThat(tricolor("explain", file.toString()).err()).contains("Run stress with --shrink");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --shrink --schedule=threads | needs runs that repeat
          --shrink --workload=churn   | Leave out --workload
          --replay=pom.xml            | not valid JSON
          --replay=src/test/resources/released/6f26eba/check.json | not a result of stress
          """)
  void namesWhatCannotBeDone(String options, String message) {
    Invocation run = tricolor(("stress " + options).split(" "));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private Path shrink(String options) {
    Path file = folder.resolve("loss.json");
    Invocation run =
        tricolor(("stress --shrink --duration=5m --json=" + file + " " + options).split(" "));
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    return file;
  }
}
