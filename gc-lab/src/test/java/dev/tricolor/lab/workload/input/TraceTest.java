package dev.tricolor.lab.workload.input;

import static dev.tricolor.lab.workload.input.Samples.TRACE;
import static dev.tricolor.lab.workload.input.Samples.assertRefused;
import static dev.tricolor.lab.workload.input.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.lab.door.ObjectSizes;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.graph.Graph;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceTest {
  private static final String CYCLE =
      """
      a T1 O1 S16 N1
      a T1 O2 S16 N1
      + T1 O1
      w T1 P1 #0 O2
      w T1 P2 #0 O1
      """;

  @Test
  void aValidTraceHasNoWarnings() {
    var trace = (Trace) read(TRACE);

    assertThat(trace.objects()).isEqualTo(2);
    assertThat(trace.warnings()).isEmpty();
  }

  @Test
  void theGraphHasTheLastValueOfEachRootAndField() {
    String rest = "a T1 O3 S40 N2\nw T1 P3 #1 O2\nw T1 P1 #0 O0\nc T1 C1 F0 O3\n- T1 O1";

    Graph graph = read(CYCLE + rest).graph();

    assertThat(graph.objects()).isEqualTo(3);
    assertThat(graph.roots()).containsExactly(2);
    assertThat(graph.target(0, 0)).isEqualTo(Graph.NULL);
    assertThat(graph.target(1, 0)).isZero();
    assertThat(graph.target(2, 0)).isEqualTo(Graph.NULL);
    assertThat(graph.target(2, 1)).isEqualTo(1);
    assertThat(graph.payloadBytes(2)).isEqualTo(24);
  }

  @Test
  void countsOfReferencesMeetALimitBeforeTheyTakeMemory() {
    Input trace = read("a T1 O1 S16 N100000000\na T1 O2 S16 N100000000");

    assertThatThrownBy(trace::graph)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("limit of 100,000,000 references");
  }

  @Test
  void aDeadObjectIsCaughtAtItsFirstUse() {
    assertRefused(TRACE + "+ T1 O1", "line 9", "object 1 is dead");
    assertRefused(CYCLE + "- T1 O1\nr T1 O2 F0 S8", "line 7", "object 2 is dead");
    assertRefused(CYCLE + "w T1 P1 #0 O0\nw T1 P1 #0 O2", "line 7", "object 2 is dead");
    assertRefused(TRACE + "c T1 C1 F0 O0\n+ T1 O2", "line 10", "object 2 is dead");
  }

  @Test
  void rootsAreCountedForEachThread() {
    assertThat(read(CYCLE + "+ T2 O1\n- T1 O1\n+ T1 O2").warnings()).isEmpty();
    assertThat(read(CYCLE + "+ T1 O1\n- T1 O1\nr T1 O1").graph().roots()).containsExactly(0);
    assertRefused(CYCLE + "+ T1 O1\n- T1 O1\n- T1 O1\n+ T1 O2", "line 9", "dead");
    assertThat(read(CYCLE + "- T2 O1").warnings()).singleElement().asString().endsWith(": 1");
  }

  @Test
  void anObjectOverTheLimitIsCut() {
    Input trace = read("a T1 O1 S5000000000 N1\n+ T1 O1");

    assertThat(trace.graph().payloadBytes(0)).isEqualTo(ObjectSizes.MAX_PAYLOAD_BYTES);
    assertThat(trace.warnings()).singleElement().asString().contains("is cut").endsWith(": 1");
  }

  @Test
  void mistakesAreNamedWithTheirLine() {
    assertRefused(CYCLE + "+ T1 O3", "line 6", "object 3 is unknown");
    assertRefused(CYCLE + "w T1 P1 #1 O2", "line 6", "no slot 1");
    assertRefused(CYCLE + "a T1 O2 S16 N1", "line 6", "twice");
    assertRefused(CYCLE + "a T1 O3 S16", "line 6", "attribute N");
    assertRefused(CYCLE + "a T1 O3 S16 N99999999999", "line 6", "from 0 to 100,000,000");
    assertRefused(CYCLE + "q T1 O1", "line 6", "unknown operation 'q'");
  }

  @Test
  void searchesThatWouldTakeQuadraticTimeAreCutOffAndCounted() {
    var text = new StringBuilder("a T1 O1 S16 N1\n+ T1 O1\n");
    for (int tail = 1; tail < 8_000; tail++) {
      text.append("a T1 O" + (tail + 1) + " S16 N1\nw T1 P" + tail + " #0 O" + (tail + 1) + "\n");
    }

    assertThat(read(text.toString()).warnings()).singleElement().asString().contains("too far");
  }

  /** A record's own hash would be 31 times the one plus the other, which is the same for all. */
  @Test
  void rootsThatAreNumberedRegularlyAreSpreadOverTheTable() {
    assertThat(
            IntStream.range(0, 1024)
                .map(type -> new TraceReader.Root(type, 31L * (1024 - type)).hashCode() & 0xFFFF)
                .distinct())
        .hasSizeGreaterThan(900);
  }
}
