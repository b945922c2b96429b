package dev.tricolor.benchmarks.namesakes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.benchmarks.harness.Commands;
import dev.tricolor.benchmarks.harness.HarnessOptions;
import dev.tricolor.benchmarks.harness.Launcher;
import dev.tricolor.benchmarks.harness.Workbench;
import dev.tricolor.lab.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesakesTest {
  private static final CommonProgram TREES = CommonProgram.all(0).getFirst();
  private static final Pair GO = Pair.all("go", new HarnessOptions(), 0).getFirst();

  private final StringWriter printed = new StringWriter();

  @ParameterizedTest
  @CsvSource({"16, 32", "32, 32", "36, 32", "40, 48", "104, 112"})
  void ourNodesTakeTheNearestSizeThatHoldsThem(int real, int ours) {
    assertThat(new ObjectSizes(real, 0).nearestOfOurs(TREES)).isEqualTo(new ObjectSizes(ours, 4));
  }

  @Test
  void eachPeakIsSetAgainstTheLiveSetInItsOwnSizes() {
    var real = new Counts(7, 40, OptionalLong.of(4), 10 << 20, new ObjectSizes(40, 0));
    var ours = new Counts(7, 30, OptionalLong.of(3), 9 << 20, new ObjectSizes(48, 4));
    assertThat(new Comparison(GO, TREES, real, ours).toString())
        .endsWith("| Go † | trees | 48 / 40 | 30 / 40 | 0.75 | 3 / 4 | 9.0 / 10.0 | 1.50 / 2.00 |");
  }

  @Test
  void theOvershootIsTheMedianCyclesAmongThoseLargeEnoughToRead() {
    String trace =
        """
        gc 1 @0.0s 1%: 0.5+16+0.01 ms clock, 3->8->5 MB, 4 MB goal, 0 MB stacks, 2 P
        gc 2 @0.1s 1%: 0.5+16+0.01 ms clock, 17->30->29 MB, 20 MB goal, 0 MB stacks, 2 P
        gc 3 @0.2s 1%: 0.5+16+0.01 ms clock, 43->45->44 MB, 50 MB goal, 0 MB stacks, 2 P
        gc 4 @0.3s 1%: 0.5+16+0.01 ms clock, 85->125->99 MB, 100 MB goal, 0 MB stacks, 2 P
        """;

    assertThat(Pacing.percentPastGoal(trace)).isEqualTo(25);
  }

  @Test
  void differentWorkIsRefused() {
    var sizes = new ObjectSizes(32, 4);
    var real = new Counts(7, 1, OptionalLong.empty(), 1, sizes);
    var ours = new Counts(8, 1, OptionalLong.empty(), 1, sizes);
    assertThatThrownBy(() -> new Comparison(GO, TREES, real, ours))
        .hasMessageContaining("different work in trees");
  }

  @Test
  void aRuntimeThatIsNotInstalledIsSkippedWithANote() {
    assertThat(run("no/such/go", "--only", "go")).isZero();
    assertThat(printed.toString()).contains("Go: skipped", "no/such/go").doesNotContain("| `go");
  }

  @Test
  void aCollectorWithoutACounterpartIsRefused() {
    assertThat(run("--only", "satb")).isEqualTo(2);
    assertThat(printed.toString()).contains("'satb' has no real counterpart");
  }

  @Test
  void nurseryAndSerialDoTheSameWorkInAsManyCollections(@TempDir Path folder) throws IOException {
    Pair serial =
        Pair.all("go", new HarnessOptions(), -1).stream()
            .filter(pair -> pair.real().equals("Serial"))
            .findFirst()
            .orElseThrow();
    try (var bench = new Workbench("namesakes")) {
      RealRuntime hotSpot = serial.finder().find(bench);
      var tricolor = new OurRuns(new Launcher(bench, launcherIn(folder)));
      for (CommonProgram program : CommonProgram.all(-3)) {
        Counts real = hotSpot.run(program);
        Counts ours = tricolor.run(serial.ours(), program, real.sizes());
        assertThat(ours.checksum()).isPositive().isEqualTo(real.checksum());
        assertThat(ours.collections())
            .isPositive()
            .isBetween(real.collections() - 1, real.collections() + 1);
      }
    }
  }

  /** The real one would start Maven. */
  private static Path launcherIn(Path folder) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("tricolor"),
            "#!/bin/sh\nexec '%s' -XX:+UseSerialGC -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED $TRICOLOR_JAVA_OPTS -cp '%s' %s \"$@\"\n"
                .formatted(
                    Workbench.JAVA, System.getProperty("java.class.path"), Main.class.getName()));
    return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
  }

  private int run(String... arguments) {
    var writer = new PrintWriter(printed, true);
    return Commands.of(new Namesakes()).setOut(writer).setErr(writer).execute(arguments);
  }
}
