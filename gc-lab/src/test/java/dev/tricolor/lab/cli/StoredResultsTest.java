package dev.tricolor.lab.cli;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that an earlier release wrote must keep opening, so these are never written again. */
class StoredResultsTest {
  private static final String SCHEMA_1 = "src/test/resources/schema-1/";

  @TempDir Path folder;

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

  private static Invocation merge(String command, String... options) {
    Stream<String> words =
        Stream.of("merge", SCHEMA_1 + command + "-1.json", SCHEMA_1 + command + "-2.json");
    return tricolor(Stream.concat(words, Stream.of(options)).toArray(String[]::new));
  }
}
