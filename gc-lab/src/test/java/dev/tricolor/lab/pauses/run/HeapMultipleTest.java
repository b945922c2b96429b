package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** {@code run --heap 3x}, and the costs that it reports. */
class HeapMultipleTest {
  @Test
  void theCollectorFillsThatManyTimesThePeakAndADurationRunsWholePasses() {
    Invocation run =
        run("--workload=binary-trees:depth=12 --collector=lua --heap=8x --duration=1ms");

    JsonNode result = run.json();
    long heap = result.at("/config/heap").asLong();
    assertThat(heap).isEqualTo(8 * result.at("/config/peakLiveBytes").asLong());
    assertThat(result.path("peakHeapBytes").asLong()).isBetween(3 * heap / 4, heap);
    assertThat(result.at("/workload/checksum").asLong() % 674_478).isZero();
    assertThat(result.at("/cost/wallMs").asDouble() - result.at("/cost/distilledWallMs").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(result.at("/pauses/totalMs").asDouble() + 1e-6);
  }

  @Test
  void aHeapBelowTheSmallestSaysWhatItReallyIs() {
    Invocation run = run("--workload=binary-trees:depth=6 --heap=2x --peak-live=4k --gogc=50");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err())
        .contains("the heap is really 64.0x", "--gogc has no effect when --heap is a multiple")
        .doesNotContain("measuring");
  }

  @Test
  void aMutatorThatSleptThroughAPauseIsNotCreditedWithItsLength() {
    assertThat(Cost.distil(1, 100, 40, 1, 100, 0).distilledCpuMs()).isEqualTo(60);
    assertThat(Cost.distil(1, 100, 40, 1, 55, 80)).isEqualTo(new Cost(1, 100, 135, 60, 55));
    assertThat(Cost.distil(1, 100, 40, 2, 160, 0).distilledCpuMs()).isEqualTo(120);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run --heap=0x                                  | must be more than 0
          run --heap=NaNx                                | is not a multiple such as 2.5x
          run --heap=-2x                                 | is not a multiple such as 2.5x
          run --heap=9999999999x --peak-live=8g          | go can fill at most
          run --heap=2x --peak-live=0                    | --peak-live: it must be more than 0
          run --heap=8m --peak-live=1m                   | needs a --heap that is a multiple
          run --heap=2x --peak-live=1m --collector=nursery --nursery=2m | at most half of the heap
          stress --heap=2x                               | only run and compare take a multiple
          scale --graph=tree:100 --heap=2x               | only run and compare take a multiple
          """)
  void refusesWhatItCannotSize(String command, String message) {
    Invocation run = tricolor(command.split(" "));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("measuring");
  }

  private static Invocation run(String options) {
    return tricolor(("run --warmup=0s --json=- " + options).split(" "));
  }
}
