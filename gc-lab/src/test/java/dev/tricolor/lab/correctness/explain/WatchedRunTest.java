package dev.tricolor.lab.correctness.explain;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class WatchedRunTest {
  @TempDir Path folder;

  /** Each pattern is a row of sentences that must come in this order, with " .. " for others. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          go | H starts out: marked .. Its barrier acts: G is marked .. F and H are unreachable, but not yet freed
          go1.5 | H starts out: white .. Its barrier acts: G is marked
          satb | (mark-start): the marking barrier goes on. The stack of mutator 0 is scanned
          lua | pause (step) .. Its barrier acts: A turns gray again
          ruby | pause (step) .. Its barrier acts: G turns gray
          stw | A pause begins (full) .. A is marked .. D and E are freed .. The pause ends
          semispace | A moves from .. a forwarding address .. B[0] is left with the old address of C .. B[0] is updated .. Cycle 2 .. slot 0 is updated
          nursery | A is now old .. Its barrier acts: A is now remembered .. a minor one .. F moves .. a major one .. F and G are freed
          nursery --remember=field | A[2] is now remembered .. A[2] is updated, and no longer remembered
          lua5.4 | now survival .. now old1 .. A is now touched1 .. A is now touched2 .. G is now old0 .. a major one .. F and G are freed
          ruby3 | rises from 0 to 1 .. now old .. Its barrier acts: A is now remembered .. A is no longer remembered .. a major one
          ruby3 --compact | a major one .. moves from .. a forwarding address .. A[2] is updated
          v8 | now in a candidate .. into global 1. globals[1] is now recorded .. A moves from .. updated, and no longer recorded
          zgc | kept outside the object .. now stale .. Its barrier acts: globals[0] is healed to the new address of A .. Its barrier acts: J moves
          refcount | count of F falls from 1 to 0 .. F is freed .. count of G falls from 1 to 0 .. G is freed .. H and I are unreachable .. Cycle 2 .. I is freed
          """)
  void eachCollectorShowsWhatItIsKnownFor(String options, String sentences) {
    JsonNode story = story("--collector=" + options);

    assertThat(told(story).toLowerCase(Locale.ROOT))
        .containsSubsequence(sentences.toLowerCase(Locale.ROOT).split(" \\.\\. ", -1));
    assertThat(story.findValuesAsString("note")).doesNotContain("lost");
  }

  @ParameterizedTest
  @EnumSource
  void aRandomGraphKeepsItsShapeLosesItsGarbageAndIsToldTheSameAgain(Collector collector)
      throws IOException {
    var random = new SplittableRandom(collector.ordinal());
    Map<String, List<String>> edges = new TreeMap<>();
    for (int i = 0; i < 20; i++) {
      edges
          .computeIfAbsent("n" + (i == 0 ? 0 : random.nextInt(12)), first -> new ArrayList<>())
          .add("n" + random.nextInt(12));
    }
    String text =
        edges.entrySet().stream()
            .flatMap(
                holder -> holder.getValue().stream().map(target -> holder.getKey() + " " + target))
            .collect(joining("\n"));
    Set<String> reachable = new TreeSet<>(Set.of("n0"));
    while (reachable.addAll(
        reachable.stream()
            .flatMap(name -> edges.getOrDefault(name, List.of()).stream())
            .toList())) {
      assertThat(reachable).hasSizeLessThanOrEqualTo(12);
    }
    String options = write(text) + " --markers=3 --seed=7 --collector=" + collector;

    JsonNode story = story(options);

    List<JsonNode> left =
        lastStep(story)
            .at("/scene/objects")
            .valueStream()
            .filter(
                node ->
                    node.get("name").asString().startsWith("n")
                        && !node.path("note").asString("").equals("freed"))
            .toList();
    assertThat(left)
        .map(node -> node.get("name").asString())
        .containsExactlyInAnyOrderElementsOf(reachable);
    for (JsonNode node : left) {
      assertThat(
              node.get("fields")
                  .valueStream()
                  .map(field -> field.asString(""))
                  .filter(name -> name.startsWith("n")))
          .containsExactlyElementsOf(edges.getOrDefault(node.get("name").asString(), List.of()));
    }
    assertThat(story(options)).isEqualTo(story);
  }

  @Test
  void anotherSeedGivesAnotherSchedule() {
    assertThat(told(story("stealing --collector=semispace --seed=1")))
        .isNotEqualTo(told(story("stealing --collector=semispace --seed=2")));
  }

  @ParameterizedTest
  @EnumSource
  void everyExamplePlaysOnRealCollectors(BuiltInExample example) {
    for (String collector : List.of("go", "ruby3", "zgc", "refcount")) {
      assertThat(explain(example + " --collector=" + collector).json().get("answer").asString())
          .contains("found nothing wrong")
          .doesNotContain("In cycle");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dijkstra-rescan --collector=go --barrier=dijkstra, B",
    "--collector=go --barrier=none, G",
    "--collector=lua --barrier=none, G"
  })
  void anUnsafeBarrierReallyLosesAnObject(String options, String lost) {
    JsonNode last = lastStep(story(options));

    assertThat(last.get("actor").asString()).isEqualTo("verifier");
    assertThat(last.get("text").asString()).contains("holds " + lost + " (white)");
    assertThat(last.findParents("note"))
        .singleElement()
        .matches(node -> node.get("name").asString().equals(lost));
  }

  @Test
  void withoutItsCompactorRubyMovesNothing() {
    assertThat(explain("--collector=ruby3").json().get("answer").asString()).contains("moved 0");
  }

  @Test
  void anyNameIsKeptApartFromOurs() throws IOException {
    Invocation run =
        tricolor(
            "explain", write("globals -> A -> \"$1\\\" -> null").toString(), "--collector=nursery");

    assertThat(run.out()).contains("globals' -> [globals]", "it is B.", "$1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --collector=zgc --serve         | use --report
          --seed=2                        | --seed needs --collector
          stealing --compact              | --compact needs --collector
          --collector=lua5.4 --minor-mul=0 | --minor-mul
          """)
  void namesWhatCannotBeDone(String options, String message) {
    Invocation run = tricolor(("explain " + options).split(" ", -1));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private Path write(String graph) throws IOException {
    return Files.writeString(folder.resolve("graph.txt"), graph);
  }

  private static Invocation explain(String options) {
    Invocation run = tricolor(("explain --json=- " + options).split(" ", -1));
    assertThat(run.exit()).as(run.err()).isZero();
    return run;
  }

  private static JsonNode story(String options) {
    return explain(options).json().at("/stories/0");
  }

  private static JsonNode lastStep(JsonNode story) {
    return story.get("steps").valueStream().toList().getLast();
  }

  private static String told(JsonNode story) {
    return String.join(" ", story.findValuesAsString("text"));
  }
}
