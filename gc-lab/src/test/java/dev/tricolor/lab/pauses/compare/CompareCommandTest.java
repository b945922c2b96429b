package dev.tricolor.lab.pauses.compare;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Through the command line, with real JVMs. */
class CompareCommandTest {
  @TempDir Path folder;

  @Test
  void shardsMergeAndDoublingGogcAboutHalvesTheCycles() {
    for (int shard = 1; shard <= 2; shard++) {
      Invocation run =
          tricolor(
              "compare",
              "--workload=ring:window=5000,messages=100000",
              "--collector=stw",
              "--warmup=0s",
              "--no-verify",
              "--vary=gogc=100,200",
              "--repeat=2",
              "--shard=" + shard + "/2",
              "--json=" + folder.resolve(shard + ".json"));
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.err()).contains("[2/2] round " + shard);
    }

    Invocation merge =
        tricolor(
            "merge",
            folder.resolve("2.json").toString(),
            folder.resolve("1.json").toString(),
            "--json=-");

    assertThat(merge.exit()).as(merge.err()).isZero();
    assertThat(merge.json().at("/config/seed").asLong()).isEqualTo(1);
    JsonNode doubled = merge.json().at("/rows/1");
    assertThat(doubled.at("/config/gogc").asInt()).isEqualTo(200);
    assertThat(doubled.path("status").asString()).isEqualTo("ok");
    assertThat(doubled.at("/figures/cycles/samples").asInt()).isEqualTo(2);
    assertThat(doubled.at("/figures/cycles/ratio/mean").asDouble()).isBetween(0.4, 0.6);
    assertThat(doubled.at("/figures/cycles/verdict").asString()).isEqualTo("lower");
  }

  @Test
  void aFullHeapIsAFailedRow() {
    Invocation run =
        tricolor(
            "compare", "--workload=ring:window=5000", "--warmup=0s", "--vary=heap=1m", "--csv=-");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("#1 heap=1m FAILED: the heap is full");
    assertThat(run.out().lines()).hasSize(2).last().asString().contains("failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --vary=gogc | write OPTION=A,B
          --vary=gogc=50, | a value is empty
          --vary=gocg=1,2 | Did you mean 'gogc'?
          --vary=collector=go,zgc | with collector=zgc
          --vary=gogc=1,2 --gogc=3 | gogc is given twice
          --vary=depth=4,6 | unknown key of churn
          --vary=gogc=1,2 --repeat=0 | --repeat must be
          --vary=gogc=1,2 --show=cylces | Did you mean 'cycles'?
          """)
  void refusesBadOptionsBeforeAnyRun(String options, String message) {
    Invocation run = tricolor(("compare " + options).split(" "));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("round 1");
  }
}
