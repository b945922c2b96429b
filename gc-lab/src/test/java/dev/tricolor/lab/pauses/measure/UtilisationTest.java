package dev.tricolor.lab.pauses.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.result.Percentiles;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UtilisationTest {
  private static final int TICK_NANOS = 10_000;
  private static final int TICKS = 250_000;

  @ParameterizedTest
  @CsvSource({"1, 3, 3", "2, 40, 900", "3, 3000, 200", "4, 20000, 60000", "5, 2, 30"})
  void agreesWithTryingEveryWindow(long seed, int longestDelay, int longestGap) {
    var random = new SplittableRandom(seed);
    var utilisation = new Utilisation();
    boolean[] delayed = new boolean[TICKS];
    for (int tick = random.nextInt(longestGap); tick < TICKS; tick += random.nextInt(longestGap)) {
      int length = Math.min(random.nextInt(longestDelay), TICKS - tick);
      utilisation.add((long) tick * TICK_NANOS, (long) length * TICK_NANOS);
      Arrays.fill(delayed, tick, tick + length, true);
      tick += length;
    }

    int[] before = new int[TICKS + 1];
    for (int tick = 0; tick < TICKS; tick++) {
      before[tick + 1] = before[tick] + (delayed[tick] ? 1 : 0);
    }
    for (int window = 0; window < Utilisation.WINDOWS.length; window++) {
      int width = (int) (Utilisation.WINDOWS[window] / TICK_NANOS);
      int most =
          IntStream.rangeClosed(0, TICKS - width)
              .map(from -> before[from + width] - before[from])
              .max()
              .orElseThrow();
      assertThat(utilisation.minimum(window)).isCloseTo(1 - (double) most / width, within(1e-12));
    }
  }

  @Test
  void keepsOnlyTheLastSecond() {
    var utilisation = new Utilisation();
    for (long start = 0; start < 600_000_000_000L; start += 500_000) {
      utilisation.add(start, 1_000);
    }
    assertThat(utilisation.capacity()).isEqualTo(2048);
  }

  @Test
  void reportsTheWorstMutatorAndOnlyWindowsThatFitTheRun() {
    var recorder = new DelayRecorder(CollectorFacts.of(Collector.GO));
    recorder.onDelay(0, DelayCause.ASSIST, 0, 10_000);
    recorder.onDelay(1, DelayCause.SWEEP, 5_000, 50_000);
    recorder.onInterval(0, 300_000, Percentiles.newHistogram());

    assertThat(recorder.figures().utilisation())
        .containsExactly(new DelayFigures.Window(100, 0.5), new DelayFigures.Window(200, 0.75));
  }
}
