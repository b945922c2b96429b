package dev.tricolor.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.benchmarks.harness.Workbench;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class SideBySideTest {
  @Test
  void ratiosArePairedWithinARound() {
    var board = new Scoreboard();
    board.compare("work", "peer", 10, 40);
    board.compare("work", "peer", 20, 10);
    board.compare("work", "peer", 30, 60);
    assertThat(board.toString()).contains("| work | peer | 20.0 | 40.0 | 2.00 (0.50–4.00) |");
  }

  @Test
  void onlyTheMarkPhasesAfterTheWarmUpCount() {
    String log =
        """
        GC(2) Concurrent Mark From Roots 9.0ms
        measuring
        GC(4) Concurrent Mark From Roots 1.5ms
        GC(4) Concurrent Mark 1.6ms
        GC(5) Concurrent marking roots 0.1ms
        GC(5) Concurrent marking (unload classes) 2.5ms
        """;
    assertThat(HotSpotPeer.markPhases(log).samples().get("markMs")).containsExactly(1.5, 2.5);
  }

  @Test
  void aPeerThatIsNotInstalledIsSkippedWithANote() throws IOException {
    var notes = new StringWriter();
    try (var bench = new Workbench("peers")) {
      var g1 = new HotSpotPeer(bench, "G1");
      assertThat(
              SideBySide.installed(
                  List.<Peer>of(
                      new HotSpotPeer(bench, "Absent"), new GoPeer(bench, "no/such/go"), g1),
                  new PrintWriter(notes)))
          .containsExactly(g1);
    }
    assertThat(notes.toString()).contains("Absent: skipped", "no/such/go: skipped");
  }
}
