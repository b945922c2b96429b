package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RunOnFileTest {
  @TempDir Path folder;

  @Test
  void aTraceLeavesWhatItsRootsReach() throws IOException {
    String neverRooted = "a T1 O3 S1000 N1\nw T1 P3 #0 O2\n";
    String cycle = "a T1 O4 S0 N1\n+ T2 O4\nw T2 P4 #0 O4\n";

    assertSurvivors(run(write(Samples.TRACE + neverRooted + cycle)), 2, 24);
  }

  @Test
  void theRealTraceLeavesWhatItsAuthorsExpect() {
    assertSurvivors(run(Samples.realHeap("thousand.trace"), "--mutators=2"), 24, 1_754);
  }

  /** A ring of 100 slots takes 20,000 objects, so the heap fills unless the dead ones are freed. */
  @ParameterizedTest
  @ValueSource(strings = {"go", "lua", "stw"})
  void aTraceIsCollectedAsItPlays(String collector) throws IOException {
    var trace = new StringBuilder("a T1 O1 S800 N100\n+ T1 O1\n");
    for (int id = 2; id <= 20_001; id++) {
      trace.append("a T1 O" + id + " S1000 N0\nw T1 P1 #" + id % 100 + " O" + id + "\n");
    }

    JsonNode result = run(write(trace.toString()), "--collector=" + collector, "--heap=4m");

    assertSurvivors(result, 101, 100_800);
  }

  @Test
  void anEdgeListIsMarkedFromTheRootsGiven() throws IOException {
    Path edges = write("A B\nC D\nD E\nF F");

    JsonNode result = run(edges, "--roots=C,F", "--duration=1ms", "--no-verify");

    assertThat(result.at("/graph/objects").asInt()).isEqualTo(6);
    assertThat(result.at("/graph/reachable").asInt()).isEqualTo(4);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text);
  }

  private static JsonNode run(Path file, String... options) {
    var arguments =
        new ArrayList<>(List.of("run", "--workload=" + file, "--warmup=0s", "--json=-"));
    arguments.addAll(List.of(options));
    if (!arguments.contains("--no-verify")) {
      arguments.add("--verify");
    }
    Invocation run = tricolor(arguments.toArray(String[]::new));
    assertThat(run.exit()).as(run.err()).isZero();
    return run.json();
  }

  private static void assertSurvivors(JsonNode result, int objects, int bytes) {
    assertThat(result.at("/final/liveObjects").asInt()).isEqualTo(objects);
    assertThat(result.at("/final/liveBytes").asInt()).isEqualTo(bytes);
  }
}
