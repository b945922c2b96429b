package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** The samples are made up, since real ones depend on the machine. */
class DisturbanceTest {
  @Test
  void steadyRepeatsWithOneOutlierRaiseNoDoubt() {
    assertThat(of(0.5, 10, 10.5, 11, 10, 90).doubt(true)).isEmpty();
  }

  @Test
  void scatteredRepeatsDo() {
    assertThat(of(0, 10, 12, 20, 22, 30).doubt(true)).hasValue("its typical repeats differ by 50%");
  }

  @Test
  void waitsForACoreDoUnlessTheThreadsOutnumberTheCores() {
    assertThat(of(8, 10, 10, 10).doubt(true)).hasValue("it waited for a core 40% of the time");
    assertThat(of(8, 10, 10, 10).doubt(false)).isEmpty();
  }

  @Test
  void twoRepeatsAreTooFewToBeSure() {
    assertThat(of(0, 10, 10).doubt(true))
        .hasValue("it has only 2 repeats, too few to show the noise");
  }

  @Test
  void wakingUpIsNoSignOfLoad() {
    assertThat(of(0.02, 0.03, 0.03, 0.03).doubt(true)).isEmpty();
  }

  /** Collections by two threads, whose waits add up to {@code waitMs} each time. */
  private static Disturbance of(double waitMs, double... millis) {
    var threads = Collections.nCopies(2, new MarkerFigures(0, 0, 0, 0, 0, 0, 0, 0));
    return Disturbance.of(
        Arrays.stream(millis)
            .mapToObj(ms -> new TimedHeap.Sample(new Marking(1, ms, threads), ms, waitMs))
            .toList());
  }
}
