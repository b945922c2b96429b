package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.workload.input.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ScaleTest {
  static final String COSTS = "--scan-ns 1 --pop-ns 1 --steal-ns 50 --wake-ns 1000";

  @TempDir Path folder;

  @Test
  void autoMeasuresWhatTheCoresAllowAndModelsTheRest() {
    JsonNode result = scale("--graph shuffled:20k --markers 128,1 --repeat 3 --json -").json();
    JsonNode measured = result.at("/points/0");
    JsonNode modelled = result.at("/points/1");

    assertThat(result.at("/graph/objects").asInt()).isEqualTo(20_000);
    assertThat(result.at("/config/stealNs").asDouble()).isPositive();
    assertThat(measured.get("kind").asString()).isEqualTo("measured");
    assertThat(measured.get("speedup").asDouble()).isEqualTo(1);
    assertThat(measured.get("collectMs").asDouble())
        .isGreaterThanOrEqualTo(measured.get("markMs").asDouble());
    assertThat(modelled.get("kind").asString()).isEqualTo("modelled");
    assertThat(modelled.has("collectMs")).isFalse();
    assertThat(modelled.get("marked").asInt()).isEqualTo(20_000);
    assertThat(modelled.get("perMarker")).hasSize(128);
  }

  @ParameterizedTest
  @CsvSource({
    "chrome.heapsnapshot.gz, 14112, --victim round-robin --amount half",
    "jvm-32.hprof.gz,        2628,  --victim shared-queue",
    "jvm-64.hprof.gz,        4695,  --victim best-of-two",
    "ruby.json.gz,           14393, --victim none --deque-capacity 4",
    "thousand.trace,         24,    --victim random"
  })
  void realMarkersMarkRealHeaps(String name, int reachable, String policy) {
    String options = "--mode measured --markers 3 --repeat 1 --json - " + COSTS + " " + policy;

    Invocation run = scale(options, "--graph", Samples.realHeap(name).toString());

    assertThat(run.exit()).isZero();
    assertThat(run.json().at("/points/0/marked").asInt()).isEqualTo(reachable);
  }

  @ParameterizedTest
  @CsvSource({
    "depth,         --graph list:100k --markers 2",
    "termination,   --graph array:2k --markers 64",
    "termination,   --graph shuffled:200k --markers 1024",
    "private-work,  --graph tree:100k --markers 128",
    "no-stealing,   --graph tree:100k --markers 2 --victim none",
    "no-stealing,   --graph tree:1k --markers 1024 --victim none",
    "shared-queue,  --graph tree:200k --markers 16 --victim shared-queue",
    "'',            --graph tree:200k --markers 2"
  })
  void namesWhatStopsTheCurve(String cause, String options) {
    JsonNode result = scale(options + " --mode modelled --json - " + COSTS).json();

    assertThat(result.at("/conclusion/cause").asString("")).isEqualTo(cause);
  }

  @Test
  void aWideObjectIsTheCauseWhenSharingIsCheap() {
    String costs = "--scan-ns 1000 --pop-ns 1 --steal-ns 50 --wake-ns 1000";

    JsonNode result =
        scale("--graph array:2k --markers 64 --mode modelled --json - " + costs).json();

    assertThat(result.at("/conclusion/cause").asString()).isEqualTo("wide-object");
  }

  @Test
  void csvHasStandardOutputToItself() throws IOException {
    Path edges = Files.writeString(folder.resolve("edges.txt"), "A B\nC D\nD E\n");

    Invocation run =
        scale("--mode modelled --markers 1,2 --roots C --csv - " + COSTS, "--graph=" + edges);

    assertThat(run.out().lines()).hasSize(3).last().asString().contains(",2,modelled,3,");
    assertThat(run.err()).contains("5 objects, 3 reachable");
  }

  @ParameterizedTest
  @CsvSource({"+, 1", "-, 0"})
  void marksWhatATraceLeaves(String lastStep, int marked) throws IOException {
    String text = "a T1 O1 S16 N0\na T1 O2 S16 N0\n+ T1 O1\n" + lastStep + " T1 O1\n";
    Path trace = Files.writeString(folder.resolve("short.trace"), text);

    JsonNode result = scale("--markers 1,128 --repeat 1 --json -", "--graph=" + trace).json();

    assertThat(result.at("/graph/objects").asInt()).isEqualTo(2);
    assertThat(result.at("/points/0/marked").asInt(-1)).isEqualTo(marked);
    assertThat(result.at("/points/1/marked").asInt(-1)).isEqualTo(marked);
  }

  @Test
  void copyingIsMeasuredAndShowsNothingOfTheModel() {
    Invocation run =
        scale("--collector semispace --graph list:5k --markers 1,3 --repeat 1 --pop-ns 1 --json -");
    JsonNode result = run.json();

    assertThat(run.exit()).isZero();
    assertThat(result.at("/config/mode").asString()).isEqualTo("measured");
    assertThat(result.findValuesAsString("kind")).containsExactly("measured", "measured");
    assertThat(result.findValuesAsString("marked")).containsExactly("5000", "5000");
    assertThat(result.at("/points/1/bound").asDouble()).as("marking's would be 1").isEqualTo(3);
    assertThat(result.toString()).doesNotContain("modelled", "criticalPath", "Ns\"");
    assertThat(run.err())
        .contains("copy ms", "no longer shuffled", "--pop-ns has no effect")
        .doesNotContain("bound", "marker", "Model costs");
  }

  @Test
  void copyingHasHalfOfTheHeapAndStopsAtTheCores() {
    String options = "--graph tree:100k --heap 6m --repeat 1 --markers 1 --json - ";
    Invocation copying = scale(options + "--collector semispace");

    assertThat(scale(options + COSTS).exit()).isZero();
    assertThat(copying.exit()).isEqualTo(3);
    assertThat(copying.json().get("error").asString()).contains("kept empty to copy into");
    assertThat(
            Collections.max(ScaleConfig.defaultMarkers(ScaleConfig.Mode.AUTO, Collector.SEMISPACE)))
        .isEqualTo(ScaleConfig.cores());
  }

  @Test
  void moreThreadsThanCoresGetAWarning() {
    int threads = ScaleConfig.cores() + 1;
    assumeTrue(threads <= HeapConfig.MAX_MARKERS);

    Invocation run = scale("--collector semispace --graph tree:1k --json - --markers " + threads);

    assertThat(run.json().get("warnings").toString()).contains(threads + " threads has only");
    assertThat(run.err()).contains("warning: the measurement with " + threads);
  }

  @Test
  void aGraphThatDoesNotFitFillsTheHeap() {
    Invocation run = scale("--graph tree:100k --heap 1m --json -");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.json().get("error").asString()).contains("Raise --heap");
  }

  @ParameterizedTest
  @CsvSource({
    "--graph tre:8m, Did you mean 'tree'",
    "--graph tree, needs a size",
    "--graph tree:0, from 1 to",
    "--graph absent.hprof, no such file",
    "--markers 0, 1 to 1024",
    "--markers 65 --mode measured, 1 to 64",
    "--steal-ns NaN, is not a cost",
    "--deque-capacity 3, power of two",
    "--collector go, 'Choose from [stw, semispace'",
    "--collector lua, with the world stopped",
    "--collector semispace --mode modelled, the model is of marking",
    "--collector semispace --markers 65, '1 to 64, since copying'",
    "--roots A, not for tree",
    "--json - --csv -, already taken"
  })
  void mistakesAreNamed(String options, String message) {
    Invocation run = scale(options);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  /** {@code more} is for arguments that may hold spaces. */
  static Invocation scale(String options, String... more) {
    return tricolor(
        Stream.concat(Stream.of(("scale " + options).split(" ")), Stream.of(more))
            .toArray(String[]::new));
  }
}
