package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class MeasuredRunTest {
  private static final String RING = "--workload=ring:window=1000,messages=40000";

  @TempDir Path folder;

  @Test
  void reportsEveryDelayAndCostOnOneScreen() {
    Invocation run = tricolor("run", RING, "--warmup=60ms", "--latency", "--json=-");

    JsonNode json = run.json();
    assertThat(run.exit()).isZero();
    assertThat(json.at("/workload/operations").asLong()).isEqualTo(40_000);
    assertThat(json.at("/latency/count").asLong()).isEqualTo(40_000);
    assertThat(json.at("/meteredLatency/count").asLong()).isEqualTo(40_000);
    assertThat(json.at("/meteredLatency/p99Us").asDouble())
        .isGreaterThanOrEqualTo(json.at("/latency/p99Us").asDouble());
    // 40 MiB against a goal of 4 MiB, and none of the warm-up's hundreds.
    assertThat(json.path("cycles").asLong()).isBetween(5L, 30L);
    assertThat(json.at("/pausesByKind/mark-end/count").asLong()).isPositive();
    assertThat(json.at("/delays/pause/count").asLong()).isPositive();
    assertThat(json.at("/safepoint/count")).isEqualTo(json.at("/pauses/count"));
    assertThat(json.path("collectorCpuMs").asDouble()).isPositive();
    assertThat(json.at("/spans/inUse").asLong()).isPositive();
    assertThat(json.at("/pausePerCycle/tooFewForP99").asBoolean()).isTrue();
    assertThat(run.err()).doesNotContainPattern("(?m)^stopped .*p99");
    assertThat(run.err().lines().filter(line -> !line.startsWith("warning:"))).hasSizeLessThan(25);
  }

  @Test
  void saysWhatMakesItsFiguresDoubtful() {
    String tooMany = "--mutators=" + Math.min(256, Runtime.getRuntime().availableProcessors());

    Invocation run = tricolor("run", tooMany, "--warmup=0s", "--duration=100ms");

    assertThat(run.err()).contains("threads share", "no warm-up");
  }

  @Test
  void saysWhenTheWorkloadCannotKeepUp() {
    Invocation run =
        tricolor(
            "run",
            "--workload=churn:objects=100",
            "--warmup=30ms",
            "--duration=500ms",
            "--rate=900g",
            "--json=-");

    assertThat(run.json().at("/workload/overdue").asLong()).isPositive();
    assertThat(run.err()).contains("fell behind --rate");
  }

  @Test
  void whatWasNotRecordedIsLeftOutAndNotZero() {
    JsonNode json = tricolor("run", RING, "--warmup=0s", "--recording=false", "--json=-").json();

    assertThat(json.path("cycles").asLong()).isPositive();
    assertThat(json.propertyNames()).doesNotContain("pauses", "delays", "utilisation", "latency");
  }

  @Test
  void runsTheExampleWorkload() {
    Invocation run =
        tricolor(
            "run",
            "--workload=../examples/workloads/Cache.java",
            "--warmup=0s",
            "--duration=500ms",
            "--json=-");

    JsonNode workload = run.json().path("workload");
    assertThat(run.exit()).isZero();
    // At most a quarter of the keys are cached at once.
    assertThat(workload.path("checksum").asLong())
        .isBetween(1L, workload.path("operations").asLong() / 3);
  }

  @Test
  void aMistakeInAWorkloadIsTheUsersAndNamesItsLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Mine.java"),
            """
            import dev.tricolor.concurrent.*;
            class Mine implements Workload {
              public long run(Mutator m, Worker worker) { return m.readLong(m.push(1), 0); }
            }
            """);

    Invocation run = tricolor("run", "--workload=" + file, "--warmup=0s");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("NullPointerException", "Mine.java:3").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --rate=0 | --rate: it must be at least 1
          --rate=fast | --rate: 'fast' is not a count
          --recording=false --latency | need --recording true
          --recording=false --trace=t.json | need --recording true
          --metrics-port=70000 | must be 0 to 65535
          --trace=- | --trace needs a file name
          --hdr-log=absent/x.hlog | there is no folder
          """)
  void refusesBadOptions(String options, String message) {
    Invocation run = tricolor(("run " + options).split(" "));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
