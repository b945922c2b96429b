package dev.tricolor.lab.pauses.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeakLiveTest {
  private static final int MIB = 1 << 20;
  private static final PrintWriter QUIET = new PrintWriter(new StringWriter());

  /** The peak is the first tree, which lives for part of one operation. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyMutatorsPeakIsFoundToWithinTwoPercentAndTheyAreSummed(int mutators) {
    long stretchTrees = mutators * (16L << 16);

    assertThat(peakOf(NamedWorkload.resolve("binary-trees:depth=14", List.of(), QUIET), mutators))
        .isBetween((long) (0.975 * stretchTrees), stretchTrees + 1024);
  }

  @Test
  void aWorkloadWithNoEndGivesTheSameAnswerEachTimeAndSharedDataCountsOnce() {
    var churn = NamedWorkload.resolve("churn:objects=10k", List.of(), QUIET);

    assertThat(peakOf(churn, 3)).isEqualTo(peakOf(churn, 3)).isBetween(310_000L, 350_000L);
  }

  @Test
  void whatARunLeavesForTheNextCounts() {
    Workload replacesAGlobal =
        (m, worker) -> {
          m.push(1);
          m.allocate(0, 0, MIB - 8);
          m.storeGlobal(0, 0);
          return 0;
        };

    assertThat(peakOf(new NamedWorkload("replaces", replacesAGlobal), 1))
        .isBetween(2L * MIB, 2L * MIB + 1024);
  }

  @Test
  void aWorkloadThatNeverAllocatesIsStillStopped() {
    Workload idle =
        (m, worker) -> {
          while (worker.next()) {
            m.safepoint();
          }
          return 0;
        };

    assertThat(peakOf(new NamedWorkload("idle", idle), 1)).isBetween(1L, 1024L);
  }

  private static long peakOf(NamedWorkload workload, int mutators) {
    return new PeakLive(QUIET).of(workload, List.of(), mutators, 1);
  }
}
