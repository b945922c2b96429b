package dev.tricolor.lab.cli;

import static org.apache.commons.lang3.StringUtils.countMatches;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.output.BrokenWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OutputTest {
  private static final String RUN = "run --warmup 0s --workload binary-trees:depth=8";
  private static final Path FULL_DISK = Path.of("/dev/full");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    RUN + ", json csv report trace hdr-log, 2",
    "scale --graph tree:100 --mode modelled --markers 2 --scan-ns 1 --pop-ns 1 --steal-ns 1k --wake-ns 2us, json csv report, 2",
    "explain stealing, json report, 2",
    "check --barrier none, json report, 1",
    "stress --fault allocate-white --schedule seeded, json report, 1"
  })
  void anOutputThatFailsCostsNoOtherAndHidesNoLoss(String command, String forms, int exit) {
    assumeTrue(Files.isWritable(FULL_DISK));
    List<String> options = List.of(forms.split(" "));
    for (String failing : options) {
      var line = new StringBuilder(command);
      options.forEach(
          option ->
              line.append(" --" + option + " ")
                  .append(option.equals(failing) ? FULL_DISK : "@" + failing + option));

      Invocation run = tricolor(line.toString());

      assertThat(run.exit()).as(failing).isEqualTo(exit);
      assertThat(run.err()).containsOnlyOnce("error: --" + failing + " /dev/full: ");
      assertThat(options)
          .filteredOn(option -> !option.equals(failing))
          .allSatisfy(option -> assertThat(folder.resolve(failing + option)).isNotEmptyFile());
    }
  }

  @ParameterizedTest
  @CsvSource({"list --json -, 2", "list, 2", "completion, 2", "check --barrier none, 1"})
  void aFailedWriteToStandardOutputIsAnError(String command, int exit) {
    var err = new StringWriter();
    var broken = new PrintWriter(new BrokenWriter());

    assertThat(Main.execute(broken, new PrintWriter(err), command.split(" "))).isEqualTo(exit);
    assertThat(err.toString()).contains("error: standard output could not be written");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --workload @in.java --csv @in.java",
        "run --workload @in.java --trace @./in.java",
        "run --barrier @in.java --hdr-log @soft",
        "compare --vary barrier=yuasa,@in.java --csv @hard",
        "scale --graph @soft --json @in.java",
        "stress --replay @hard --json @soft",
        "check --barrier @in.java --report @soft",
        "explain @soft --report @hard",
        "merge @other @in.java --json @soft",
        "run --json @soft --csv @hard",
        "run --trace @new --hdr-log @./new",
        "run --json @dangling --report @new"
      })
  void anOutputNeverOverwritesAnInputOrAnotherOutput(String command) throws IOException {
    Path input = Files.writeString(folder.resolve("in.java"), "precious");
    Files.createSymbolicLink(folder.resolve("soft"), input);
    Files.createLink(folder.resolve("hard"), input);
    Files.createSymbolicLink(folder.resolve("dangling"), Path.of("new"));

    Invocation run = tricolor(command);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("is the same file as");
    assertThat(input).hasContent("precious");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void aReplaySparesTheFilesThatItsResultNames() throws IOException {
    Files.writeString(folder.resolve("graph"), "A B");
    tricolor("stress --workload @graph --duration 1ms --json @result");

    assertThat(tricolor("stress --replay @result --json @graph").err()).contains("same file");
    assertThat(folder.resolve("graph")).hasContent("A B");
  }

  @Test
  void aDeviceCanTakeSeveralOutputs() {
    assertThat(tricolor("explain stealing --json /dev/null --report /dev/null").exit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --warmup 0s --workload binary-trees:depth=20 --heap 1m",
        "stress --workload ring --heap 1m",
        "scale --graph tree:100k --heap 1m"
      })
  void anErrorIsOnStandardErrorUnlessThatHasTheSummary(String command) {
    var terminal = new StringWriter();
    var both = new PrintWriter(terminal);
    Main.execute(both, both, command.split(" "));
    Invocation apart = tricolor(command);

    assertThat(apart.err()).containsOnlyOnce("error: the heap is full");
    assertThat(countMatches(terminal.toString(), "the heap is full"))
        .isPositive()
        .isEqualTo(countMatches(apart.out(), "the heap is full"));
  }

  @Test
  void everyCountIsWrittenAlike() {
    JsonNode config =
        tricolor(
                RUN
                    + " --collector refcount --threshold 2k --seed -1.5k --mutators 0.002k --heap 8_192k --json -")
            .json()
            .get("config");

    assertThat(config.get("threshold").asInt()).isEqualTo(2_000);
    assertThat(config.get("seed").asInt()).isEqualTo(-1_500);
    assertThat(config.get("mutators").asInt()).isEqualTo(2);
    assertThat(config.get("heap").asInt()).isEqualTo(8 << 20);
    assertThat(tricolor("run --gogc 5g").err()).contains("--gogc", "'5g' is too large");
    assertThat(tricolor("check --max-states many").err()).contains("--max-states", "not a count");
  }

  /** An {@code @} stands for the test's folder. */
  private Invocation tricolor(String line) {
    return Invocation.tricolor(
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }
}
