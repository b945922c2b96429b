package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Small programs whose worst moment a figure could leave out. */
class HonestFiguresTest {
  @TempDir Path folder;

  @Test
  void thePeakIncludesWhatWasAllocatedAfterTheLastCycle() throws IOException {
    JsonNode result = run("m.collect(); m.allocate(0, 0, 40 << 20);", "--collector=stw").json();

    assertThat(result.get("peakHeapBytes").asLong()).isBetween(40L << 20, 41L << 20);
    assertThat(result.at("/spansAtEnd/inUse").asLong()).isGreaterThan(40 * 32);
  }

  @Test
  void cyclesThatAFailedAllocationForcedCountAsMissingTheGoal() throws IOException {
    Invocation run =
        run("while (true) { m.allocate(1, 1, 200); m.store(1, 0, 0); m.move(0, 1); }", "--heap=1m");

    long forced = run.json().get("forcedCycles").asLong();
    double counted = run.json().at("/goal/cycles").asDouble();
    assertThat(forced).isGreaterThanOrEqualTo(2);
    assertThat(counted).isEqualTo(run.json().get("cycles").asDouble());
    assertThat(run.json().at("/goal/within10Percent").asDouble())
        .isLessThanOrEqualTo((counted - forced) / counted);
    assertThat(run.err())
        .contains(
            forced + " cycles began only when an allocation had failed", "the heap is full: ");
    // The markers have ended by now, with the heap.
    assertThat(run.json().get("collectorCpuMs").asDouble()).isPositive();
  }

  @Test
  void holesThatAreTooSmallAreNamedAsFragmentation() throws IOException {
    Invocation run =
        run(
            """
        m.allocate(0, 60, 0);
        for (int i = 0; i < 60; i++) { m.allocate(1, 0, 30_000); m.store(0, i, 1); }
        for (int i = 0; i < 60; i++) { if (i % 4 != 3) m.storeNull(0, i); }
        m.allocate(1, 0, 500_000);
        """,
            "--heap=2m", "--collector=stw");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.json().get("error").asString())
        .contains("fragmentation", "the largest free run is 96.0 KiB");
  }

  @Test
  void spansThatOtherSizesHoldAreNamedAsFragmentation() throws IOException {
    Invocation run =
        run(
            """
        m.allocate(0, 2000, 0);
        for (int i = 0; i < 61 * 512; i++) { m.allocate(1, 0, 56); if (i % 512 == 0) m.store(0, i / 512, 1); }
        for (int i = 100; i < 600; i++) { m.allocate(1, 0, 1000); m.store(0, i, 1); }
        """,
            "--heap=2m", "--collector=stw");

    assertThat(run.json().get("error").asString())
        .contains("fragmentation", "Objects of other sizes hold 2.0 MiB");
  }

  @Test
  void memoryThatOnlyWeakReadsKeepIsNamedAsTheCause() throws IOException {
    Invocation run =
        run(
            """
        m.push(2);
        for (int i = 0; i < 20_000; i++) { m.allocate(1, 1, 0); m.store(1, 0, 2); m.move(2, 1); }
        m.allocate(0, 100, 0);
        for (int i = 0; i < 400; i++) {
          m.allocate(1, 0, 30_000); m.allocateWeak(1, 1); m.store(0, i % 100, 1);
          for (int j = 0; j < Math.min(i, 100); j++) { m.load(1, 0, j); m.loadWeak(3, 1); }
        }
        """,
            "--collector=lua");

    assertThat(run.json().at("/weakReads/keptBytes").asDouble())
        .isBetween(
            run.json().at("/weakReads/liveBytes").asDouble() / 2,
            run.json().at("/weakReads/liveBytes").asDouble());
    assertThat(run.err())
        .containsPattern("The collector took .*, and weak reads during marking kept");
  }

  @Test
  void aRunOnAGraphSaysThatItsAllocationIsInvented() throws IOException {
    Path graph = Files.writeString(folder.resolve("graph.csv"), "a,b\nb,c\n");

    assertThat(tricolor("run", "--warmup=0s", "--duration=10ms", "--workload=" + graph).err())
        .contains("allocation and lifetimes are invented");
    assertThat(run("").err()).doesNotContain("invented");
  }

  @Test
  void aCopyingHeapSaysThatHalfOfItIsReserve() throws IOException {
    Invocation run =
        run(
            "while (true) { m.allocate(1, 1, 200); m.store(1, 0, 0); m.move(0, 1); }",
            "--heap=2m",
            "--collector=semispace");

    assertThat(run.json().get("error").asString())
        .contains("1.0 MiB is kept empty to copy into")
        .doesNotContain("fragmentation");
    assertThat(run.json().get("movedBytes").asLong()).isGreaterThan(900 << 10);
  }

  @ParameterizedTest
  @CsvSource({"stw, 8", "semispace, 3"})
  void gctraceCallsOnlyARequestedCycleForcedAndTheGoalIsTheArena(String collector, int goal)
      throws IOException {
    Invocation run =
        run(
            "for (int i = 0; i < 20_000; i++) m.allocate(0, 0, 1000); m.collect();",
            "--heap=8m",
            "--gctrace",
            "--collector=" + collector);

    List<String> lines = run.err().lines().filter(line -> line.startsWith("gc ")).toList();
    assertThat(lines)
        .hasSizeGreaterThan(2)
        .allMatch(line -> line.contains(" " + goal + " MB goal"));
    assertThat(lines.stream().filter(line -> line.endsWith("(forced)")))
        .containsExactly(lines.getLast());
  }

  @Test
  void theProgramStandsStillForLongerThanThePausesLast() {
    JsonNode result =
        tricolor(
                "run",
                "--warmup=0s",
                "--workload=ring:window=100,messages=50000",
                "--collector=lua",
                "--json=-")
            .json();

    JsonNode stopped = result.get("stoppedPerCycle");
    assertThat(stopped.get("count").asLong()).isEqualTo(result.get("cycles").asLong());
    assertThat(stopped.get("totalMs").asDouble())
        .isGreaterThan(result.at("/pausePerCycle/totalMs").asDouble());
    assertThat(
            Stream.of("p50Us", "p99Us", "p999Us", "p9999Us", "maxUs")
                .map(key -> result.at("/pauses/" + key).asDouble()))
        .isSorted()
        .allMatch(micros -> micros > 0);
  }

  private Invocation run(String body, String... options) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Program.java"),
            """
        import dev.tricolor.concurrent.*;
        public class Program implements Workload {
          public boolean hasEnd() { return true; }
          public long run(Mutator m, Worker worker) { m.push(2); body(m); return 0; }
          void body(Mutator m) { BODY }
        }
        """
                .replace("BODY", body));
    return tricolor(
        Stream.concat(
                Stream.of("run", "--warmup=0s", "--json=-", "--workload=" + file),
                Stream.of(options))
            .toArray(String[]::new));
  }
}
