package dev.tricolor.lab.pauses.compare;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Through the command line, with real JVMs. */
class CompareCommandTest {
  @TempDir Path folder;

  @Test
  @Execution(ExecutionMode.CONCURRENT)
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
              "--show=allocatedBytes,pauses.count",
              "--shard=" + shard + "/2",
              "--json=" + folder.resolve(shard + ".json"));
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.err()).contains("[2/2] round " + shard);
      assertThat(run.out()).contains("allocatedBytes ", "pauses.count ");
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
  @Execution(ExecutionMode.CONCURRENT)
  void multiplesShardAndSemispaceDoesNotFitInOneAndAHalf() throws IOException {
    for (int shard = 1; shard <= 2; shard++) {
      Invocation run =
          tricolor(
              "compare",
              "--workload=binary-trees:depth=12",
              "--vary=collector=semispace,stw",
              "--vary=heap=1.5x,8x",
              "--stepmul=300",
              "--warmup=0s",
              "--repeat=1",
              "--shard=" + shard + "/2",
              "--json=" + folder.resolve(shard + ".json"));
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.err())
          .containsOnlyOnce("measuring")
          .containsOnlyOnce("--stepmul")
          .contains("the semispace and stw collectors", " left");
    }
    String[] merge = {
      "merge", folder.resolve("1.json").toString(), folder.resolve("2.json").toString(), "--json=-"
    };

    Invocation merged = tricolor(merge);

    assertThat(merged.exit()).as(merged.err()).isZero();
    JsonNode rows = merged.json().path("rows");
    assertThat(rows.at("/0/status").asString()).isEqualTo("does-not-fit");
    assertThat(rows.at("/2/figures/cycles/mean").asDouble())
        .isGreaterThan(4 * rows.at("/3/figures/cycles/mean").asDouble());
    for (int row = 1; row < 4; row++) {
      assertThat(rows.path(row).at("/overhead/wall").asDouble()).isGreaterThan(1);
      assertThat(rows.path(row).at("/overhead/cpu").asDouble()).isGreaterThanOrEqualTo(1);
      assertThat(rows.path(row).path("figures").has("latencyP99Us")).isTrue();
    }

    JsonNode second = Json.MAPPER.readTree(folder.resolve("2.json"));
    second.at("/rows/1/config").asObject().put("peakLiveBytes", 1);
    Files.writeString(folder.resolve("2.json"), second.toString());
    assertThat(tricolor(merge).err()).contains("mismatched: peakLiveBytes", "--peak-live");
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
          --vary=collector=go,cms | with collector=cms
          --vary=gogc=1,2 --gogc=3 | gogc is given twice
          --vary=depth=4,6 | unknown key of churn
          --vary=gogc=1,2 --repeat=0 | --repeat must be
          --vary=gogc=1,2 --show=cylces | Did you mean 'cycles'?
          --vary=gogc=1,2 --show=pauses.cuont | Did you mean 'pauses.count'?
          """)
  void refusesBadOptionsBeforeAnyRun(String options, String message) {
    Invocation run = tricolor(("compare " + options).split(" "));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("round 1");
  }
}
