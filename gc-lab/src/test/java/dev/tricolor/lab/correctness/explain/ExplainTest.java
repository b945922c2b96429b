package dev.tricolor.lab.correctness.explain;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class ExplainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unreachable-cycle | D freed, E freed
          shared-child | nothing
          lost-object | C lost
          dijkstra-rescan | B lost; nothing
          yuasa-snapshot | B lost, C lost; nothing
          two-halves | nothing; nothing
          floating-garbage | B floating, C floating
          """)
  void anExampleEndsAsItsLessonSays(String example, String endings) {
    assertThat(endings(tricolor("explain", example, "--json", "-"))).isEqualTo(endings);
  }

  @ParameterizedTest
  @EnumSource(names = {"HYBRID_CONDITIONAL", "STEELE", "BAKER"})
  void everyExamplePlaysUnderAnyRulesAndSafeRulesLoseNothing(BuiltInBarrier barrier) {
    for (StackPolicy stacks : StackPolicy.values()) {
      Invocation all =
          tricolor("explain", "--barrier=" + barrier, "--stacks=" + stacks, "--json=-");

      assertThat(all.exit()).isZero();
      if (barrier.isSafeWith(stacks)) {
        assertThat(endings(all)).doesNotContain("lost");
      }
    }
  }

  @Test
  void anExampleCanBePlayedWithAnotherBarrier() {
    assertThat(endings(tricolor("explain", "two-halves", "--barrier=yuasa", "--json=-")))
        .isEqualTo("nothing; B lost, C lost");
  }

  @Test
  void anIdleMarkerSteals() {
    assertThat(tricolor("explain", "stealing").out())
        .contains("Marker 2 has no work, so it steals");
  }

  @Test
  void withoutASubjectItListsTheExamples() {
    assertThat(tricolor("explain").out()).contains("unreachable-cycle", "stealing");
    assertThat(tricolor("explain", "lost-objet").err()).contains("Did you mean 'lost-object'");
  }

  @Test
  void marksAGraphFileWhateverItsObjectsAreCalled() throws IOException {
    Path file = write("source,target\na,b\nglobals,null\nnull,null\n");

    Invocation explain = tricolor("explain", file.toString(), "--roots=globals", "--json=-");

    assertThat(endings(explain)).isEqualTo("a freed, b freed");
    assertThat(explain.err()).contains("The sweep frees 2 of the graph's 4 objects.");
  }

  @Test
  void refusesAGraphTooLargeToDraw() throws IOException {
    Path file = write(IntStream.range(0, 51).mapToObj(i -> "n" + i).collect(joining(" -> ")));

    Invocation explain = tricolor("explain", file.toString());

    assertThat(explain.exit()).isEqualTo(2);
    assertThat(explain.err()).contains("51 objects", "at most 50");
  }

  @Test
  void retellsAResultOfCheck() throws IOException {
    Invocation check = tricolor("check", "--barrier=yuasa", "--memory=tso", "--json=-");
    Path file = Files.writeString(folder.resolve("r.json"), check.out(), StandardCharsets.UTF_16);

    assertThat(tricolor("explain", file.toString()).out()).isEqualTo(check.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "command" : "check" | "command" : "run" | not a result of check
          "color" | "colour" | damaged
          "trace" : [ | "trace" : [ null, | damaged
          "trace" : [ | "trace" : | not valid JSON
          "verdict" | "results" : [ 1 ], "verdict" | damaged
          """)
  void refusesADamagedResult(String from, String to, String message) throws IOException {
    Path file = write(tricolor("check", "--barrier=none", "--json=-").out().replace(from, to));

    Invocation explain = tricolor("explain", file.toString());

    assertThat(explain.err()).contains(message);
    assertThat(explain.exit()).isEqualTo(2);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("input.txt"), text);
  }

  private static String endings(Invocation explain) {
    return explain
        .json()
        .get("stories")
        .valueStream()
        .map(ExplainTest::ending)
        .collect(joining("; "));
  }

  private static String ending(JsonNode story) {
    String notes =
        story
            .get("steps")
            .valueStream()
            .toList()
            .getLast()
            .at("/scene/objects")
            .valueStream()
            .filter(node -> node.has("note"))
            .map(node -> node.get("name").asString() + " " + node.get("note").asString())
            .collect(joining(", "));
    return notes.isEmpty() ? "nothing" : notes;
  }
}
