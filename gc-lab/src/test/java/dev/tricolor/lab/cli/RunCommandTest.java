package dev.tricolor.lab.cli;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private static final Path CHROME = Path.of("../../shared/heaps/chrome.heapsnapshot.gz");

  @TempDir Path folder;

  @Test
  void noBarrierLosesAnObjectAndTheReportNamesIt() {
    Invocation run = run("--barrier none --duration 100s");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("lostObjects").asInt()).isPositive();
    assertThat(run.json().get("violation").propertyNames())
        .contains("holder", "field", "object", "holderColor", "objectColor");
    assertThat(run.err())
        .contains("--verify is on", "(black) holds object", "(white)", "nothing was freed");
  }

  @Test
  void aBrowsersHeapIsMarkedExactlyAndThenChurned() {
    assumeTrue(Files.exists(CHROME), "the sample heaps are not beside this checkout");
    Invocation run =
        run("--workload " + CHROME + " --mutators 2 --markers 2 --verify --duration 1s");
    assertThat(run.json().at("/graph/objects").asInt()).isEqualTo(14_113);
    assertThat(run.json().at("/graph/reachable").asInt()).isEqualTo(14_112);
    assertThat(run.json().has("error")).isFalse();
  }

  @Test
  void aRunThatVerifiedNoCycleIsInconclusive() {
    Invocation run = run("--workload binary-trees:depth=6 --verify");
    assertThat(run.exit()).isEqualTo(4);
    assertThat(run.json().get("verifiedCycles").asInt()).isZero();
  }

  @Test
  void aHeapTooSmallForTheLiveSetIsFullAndStillGivesItsJson() throws IOException {
    Path json = folder.resolve("result.json");
    Invocation run = tricolor("run", "--heap", "1m", "--json", json.toString());
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).contains("the heap is full", "live in a heap of 1.0 MiB");
    assertThat(Json.MAPPER.readTree(Files.readString(json)).propertyNames())
        .contains(
            "schema", "command", "config", "host", "cycles", "pauses", "pausePerCycle", "wallMs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--mutators 0 | --mutators must be 1 to 256",
        "--mutators 257 | --mutators must be 1 to 256",
        "--markers 65 | markers must be 1 to 64",
        "--heap 65g | 256 KiB to 64 GiB",
        "--heap lots | is not a size",
        "--gogc 0 | gogc must be",
        "--duration 10 | is not a time",
        "--deque-capacity 3 | power of two",
        "--barrier hybird | Did you mean 'hybrid'?",
        "--collector shenandoah | unknown collector",
        "--collector zgc --heap 17g | zgc can be at most 16 GiB",
        "--workload chrun | Did you mean 'churn'?",
        "--workload churn:objekts=5 | Did you mean 'objects'?",
        "--workload churn:objects | needs a value",
        "--workload binary-trees:depth=99 | depth must be 0 to 29",
        "--workload gcbench:depth=1 | takes no keys",
        "--workload absent.heapsnapshot | there is no such file",
        "--frobnicate | Unknown option"
      })
  void aBadOptionIsRefusedWithItsCause(String options, String cause) {
    Invocation run = run(options);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Invocation typo = tricolor("rnu");
    assertThat(typo.exit()).isEqualTo(2);
    assertThat(typo.err()).contains("Did you mean 'run'?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "stress", "compare", "check", "scale", "explain", "merge", "list"})
  void everyCommandsHelpHasAnExample(String command) {
    assertThat(tricolor(command, "--help").out()).contains("Example", "tricolor " + command);
  }

  @Test
  void listNamesWhatTheOptionsAccept() {
    assertThat(tricolor("list").out()).contains("churn", "gcbench", "go1.5", "hybrid", "none");
    assertThat(tricolor("list", "--json", "-").json().get("barriers"))
        .hasSize(BuiltInBarrier.values().length);
  }

  private static Invocation run(String options) {
    return tricolor(("run --warmup 0s --json - " + options).split(" "));
  }
}
