package dev.tricolor.lab.release;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Files that an earlier release wrote must keep opening, so these are never written again. */
class StoredResultsTest {
  private static final String SCHEMA_1 = Releases.FOLDER + "/schema-1/";

  @TempDir Path folder;

  static List<Path> counterexamples() throws IOException {
    return Releases.files("check*.json");
  }

  static List<Path> firstShards() throws IOException {
    return Releases.files("*-1.json");
  }

  static List<Path> shrunkLosses() throws IOException {
    return Releases.files("shrunk*.json");
  }

  @ParameterizedTest
  @MethodSource("shrunkLosses")
  void aShrunkLossIsLostAgainAndExplained(Path file) {
    JsonNode stored = JsonMapper.shared().readTree(file);

    Invocation replay = tricolor("stress", "--replay=" + file, "--json=-");
    Invocation explain = tricolor("explain", file.toString(), "--json=-");

    assertThat(replay.exit()).as(replay.err()).isEqualTo(1);
    assertThat(replay.json().at("/violation/rule")).isEqualTo(stored.requiredAt("/violation/rule"));
    assertThat(explain.exit()).as(explain.err()).isZero();
    assertThat(explain.json().at("/stories/0/steps"))
        .hasSameSizeAs(stored.requiredAt("/shrunk/story/steps"));
  }

  @ParameterizedTest
  @MethodSource("counterexamples")
  void everyStepOfACounterexampleIsPlayed(Path file) {
    JsonNode stored = JsonMapper.shared().readTree(file);

    Invocation explain = tricolor("explain", file.toString(), "--json=-");

    assertThat(explain.exit()).as(explain.err()).isZero();
    JsonNode played = explain.json().at("/stories/0/steps");
    assertKept(stored.required("start"), played);
    stored.required("trace").forEach(step -> assertKept(step, played));
  }

  @ParameterizedTest
  @MethodSource("firstShards")
  void everyRunOfTwoShardsIsMerged(Path first) {
    Path second = Path.of(first.toString().replace("-1.json", "-2.json"));
    Path report = folder.resolve("report.html");

    Invocation merge =
        tricolor("merge", first.toString(), second.toString(), "--json=-", "--report=" + report);

    assertThat(report).as(merge.err()).isNotEmptyFile();
    for (Path shard : List.of(first, second)) {
      JsonNode stored = JsonMapper.shared().readTree(shard);
      String runs = stored.has("trials") ? "trials" : "runs";
      stored.required(runs).forEach(run -> assertKept(run, merge.json().path(runs)));
      assertThat(JsonLeaves.of(merge.json().path("config")))
          .containsAllEntriesOf(
              JsonLeaves.of(stored.required("config").asObject().without("shard")));
    }
  }

  @Test
  void aCounterexampleIsExplained() {
    Invocation explain = tricolor("explain", SCHEMA_1 + "check.json");

    assertThat(explain.exit()).as(explain.err()).isZero();
    assertThat(explain.out()).contains("dijkstra", "6. Nothing is gray", "A is lost");
  }

  @Test
  void shardsOfStressMergeIntoAResultAndAReport() {
    Path report = folder.resolve("stress.html");

    Invocation merge = merge("stress", "--json=-", "--report=" + report);

    assertThat(merge.exit()).as(merge.err()).isEqualTo(1);
    assertThat(merge.json().at("/seedsLost").asInt()).isEqualTo(2);
    assertThat(merge.json().at("/pausePerCycle/count").asInt()).isEqualTo(2);
    assertThat(merge.json().at("/history/1/action").asString()).isEqualTo("store");
    assertThat(report).content().contains("2 of 2 seeds lost an object.");
    assertThat(merge("stress", "--csv=-").err()).contains("--csv is for the shards of compare");
  }

  @Test
  void shardsOfCompareMergeIntoATableAndAReport() {
    Path report = folder.resolve("compare.html");

    Invocation merge = merge("compare", "--csv=-", "--report=" + report);

    assertThat(merge.exit()).as(merge.err()).isZero();
    assertThat(merge.err()).contains("lower: 0.500x #1");
    assertThat(merge.out().lines()).hasSize(3).last().asString().contains("gogc=200");
    assertThat(report).content().contains("Comparing gogc");
  }

  /** One of {@code opened} has every value of {@code stored}, and perhaps more. */
  private static void assertKept(JsonNode stored, JsonNode opened) {
    assertThat(opened.values())
        .anySatisfy(
            one -> assertThat(JsonLeaves.of(one)).containsAllEntriesOf(JsonLeaves.of(stored)));
  }

  private static Invocation merge(String command, String... options) {
    Stream<String> words =
        Stream.of("merge", SCHEMA_1 + command + "-1.json", SCHEMA_1 + command + "-2.json");
    return tricolor(Stream.concat(words, Stream.of(options)).toArray(String[]::new));
  }
}
