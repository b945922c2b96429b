package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static dev.tricolor.lab.workload.input.Samples.describe;
import static dev.tricolor.lab.workload.input.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tricolor.lab.workload.graph.Graph;
import dev.tricolor.lab.workload.graph.Profile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HprofTest {
  private static final int PLANTED_WIDTH = 77_773;
  private static final int PLANTED_DEPTH = 5_003;
  private static final int ARRAY_LENGTH_AT = 31 + 9 + 5 + 9;

  private record Link(Link next) {}

  @Test
  void findsWhatThisJvmPlanted(@TempDir Path folder) throws IOException {
    Link chain = null;
    for (int link = 0; link < PLANTED_DEPTH; link++) {
      chain = new Link(chain);
    }
    Object[] planted = new Object[PLANTED_WIDTH];
    planted[0] = chain;
    planted[1] = new WeakReference<>(planted);
    planted[2] = new byte[123_456];
    planted[3] = new SoftReference<>(planted);
    planted[4] = new SoftReference<Object>(planted) {};
    Path dump = folder.resolve("self.hprof");
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
        .dumpHeap(dump.toString(), true);
    Reference.reachabilityFence(planted);

    Graph graph = ((GraphFile) read(dump)).graph();

    // Field 0 of an instance or an object array leads to its class.
    int[] arrays =
        IntStream.range(0, graph.objects())
            .filter(object -> graph.fields(object) == 1 + PLANTED_WIDTH)
            .toArray();
    assertThat(arrays).hasSize(1);
    int array = arrays[0];
    assertThat(IntStream.iterate(graph.target(array, 1), n -> n >= 0, n -> graph.target(n, 1)))
        .hasSize(PLANTED_DEPTH);
    int weak = graph.target(array, 2);
    assertThat(IntStream.range(0, graph.fields(weak)).map(field -> graph.target(weak, field)))
        .isNotEmpty()
        .doesNotContain(array);
    for (int soft : new int[] {graph.target(array, 4), graph.target(array, 5)}) {
      assertThat(IntStream.range(0, graph.fields(soft)).map(field -> graph.target(soft, field)))
          .contains(array);
    }
    assertThat(graph.payloadBytes(graph.target(array, 3))).isEqualTo(8 + 123_456);
    assertThat(Profile.of(graph).widestObject()).isGreaterThan(PLANTED_WIDTH);
  }

  @Test
  void anInstanceMayComeBeforeItsClass() {
    assertThat(describe(read(dumps(1)))).isEqualTo("0 | 0>1 0>2 2>1 2>0");
  }

  @Test
  void ofSeveralDumpsTheLastIsRead() {
    Input input = read(dumps(2));

    assertThat(describe(input)).isEqualTo(describe(read(dumps(1))));
    assertThat(input.warnings()).containsExactly("the file holds 2 dumps; the last is read");
  }

  @Test
  void aLengthThatLiesIsRefused() {
    byte[] dump = dumps(1);
    ByteBuffer.wrap(dump).putInt(ARRAY_LENGTH_AT, Integer.MAX_VALUE);

    assertRefused(dump, "offset " + (ARRAY_LENGTH_AT + 8), "a length is wrong");
  }

  @Test
  void aDumpCutAnywhereIsRefused() {
    byte[] dump = dumps(1);
    for (int length = HprofReader.MAGIC.length(); length < dump.length; length++) {
      assertRefused(Arrays.copyOf(dump, length), "offset " + length + ":");
    }
  }

  /** A root array 10 of class 20, which holds an instance 30 of that class, which points back. */
  static byte[] dumps(int count) {
    ByteBuffer file = ByteBuffer.allocate(1_000);
    file.put("JAVA PROFILE 1.0.2\0".getBytes(StandardCharsets.US_ASCII)).putInt(4).putLong(0);
    for (int dump = 0; dump < count; dump++) {
      int start = put(file, 0x1C, 0, 0).position();
      put(file, 0xFF, 10);
      put(file, 0x22, 10, 0, 1, 20, 30);
      put(file, 0x21, 30, 0, 20, 4, 10);
      put(file, 0x20, 20, 0, 0, 0, 0, 0, 0, 0, 4);
      file.putShort((short) 0).putShort((short) 0).putShort((short) 1).putInt(99).put((byte) 2);
      file.putInt(start - 4, file.position() - start);
      put(file, 0x2C, 0, 0);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  private static ByteBuffer put(ByteBuffer file, int tag, int... words) {
    file.put((byte) tag);
    Arrays.stream(words).forEach(file::putInt);
    return file;
  }
}
