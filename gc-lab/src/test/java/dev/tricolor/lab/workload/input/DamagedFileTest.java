package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static dev.tricolor.lab.workload.input.Samples.gzip;
import static dev.tricolor.lab.workload.input.Samples.read;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.Profile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamagedFileTest {
  private static final int MUTANTS = Integer.getInteger("tricolor.mutants", 1_000);
  private static final String NAMES_A_PLACE =
      "(?s).*((line|offset) \\d|is empty|no edges|allocates nothing).*";

  static List<Named<byte[]>> validFiles() {
    String edges = "Title\nsource,target\nA,\"B b\"\nA,C # comment\nC,é\n";
    return List.of(
        named("hprof", HprofTest.dumps(2)),
        named("v8", Samples.V8.getBytes(UTF_8)),
        named("ruby", Samples.RUBY.getBytes(UTF_8)),
        named("trace", Samples.TRACE.getBytes(UTF_8)),
        named("edges", edges.getBytes(UTF_8)),
        named("arrows", "roots A, D\nA -> B -> \"C c\"; D <-> E\n".getBytes(UTF_8)),
        named("utf-16", edges.getBytes(UTF_16)),
        named("gzip", gzip(Samples.V8.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @MethodSource("validFiles")
  void aMutantIsEitherSoundOrRefusedWithItsPlace(byte[] valid) {
    var random = new SplittableRandom(1);
    int refused = 0;
    for (int count = 0; count < MUTANTS; count++) {
      byte[] mutant = mutate(random.nextBoolean() ? valid : mutate(valid, random), random);
      try {
        Graph graph = read(mutant).graph();
        assertThat(Profile.of(graph).reachable()).isBetween(0, graph.objects());
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).matches(NAMES_A_PLACE);
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError("crashed on " + HexFormat.of().formatHex(mutant), crash);
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void aGzipBombMeetsALimit() {
    assertRefused(gzip((Samples.RUBY + " ".repeat(30 << 20)).getBytes(UTF_8)), "200 times");
  }

  @Test
  void aDamagedGzipIsRefused() {
    byte[] packed = gzip("A B\nB C\n".getBytes(UTF_8));
    assertRefused(Arrays.copyOf(packed, 15), "cut short at offset 15");
    packed[packed.length - 5]++;
    assertRefused(packed, "corrupt");
  }

  @Test
  void otherFilesAreNamedForWhatTheyAre(@TempDir Path folder) {
    assertRefused("", "empty");
    assertRefused("ab\3\4", "unknown format", "offset 2");
    assertRefused("{\"name\": 1}", "unknown format", "JSON");
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("folder");
    assertThatThrownBy(() -> read(folder.resolve("a"))).hasMessageEndingWith("no such file");
  }

  /** Replaces a range with nothing, a random byte, a huge number or another part of the file. */
  private static byte[] mutate(byte[] file, SplittableRandom random) {
    int start = random.nextInt(file.length + 1);
    int end = random.nextInt(8) == 0 ? file.length : start + random.nextInt(5);
    int from = random.nextInt(file.length + 1);
    byte[] patch =
        switch (random.nextInt(5)) {
          case 0 -> new byte[0];
          case 1 -> new byte[] {(byte) random.nextInt(256)};
          case 2 -> new byte[] {0x7F, -1, -1, -1};
          case 3 -> "2147483647".getBytes(UTF_8);
          default -> Arrays.copyOfRange(file, from, Math.min(file.length, from + end - start));
        };
    int rest = Math.max(0, file.length - end);
    return ByteBuffer.allocate(start + patch.length + rest)
        .put(file, 0, start)
        .put(patch)
        .put(file, file.length - rest, rest)
        .array();
  }
}
