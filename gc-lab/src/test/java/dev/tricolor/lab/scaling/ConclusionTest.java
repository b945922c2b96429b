package dev.tricolor.lab.scaling;

import static dev.tricolor.lab.scaling.GivenPoints.measured;
import static dev.tricolor.lab.scaling.GivenPoints.modelled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.scaling.Conclusion.Cause;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConclusionTest {
  @Test
  void aDoubtfulPointDecidesNothing() {
    Conclusion conclusion =
        of(
            measured(1, 1, true),
            measured(2, 0.93, true),
            modelled(16, 14),
            modelled(32, 22),
            modelled(64, 21.5));

    assertThat(conclusion.flattensAt()).isEqualTo(64);
    assertThat(conclusion.plateau()).isEqualTo(22);
    assertThat(conclusion.cause()).isEqualTo(Cause.DEPTH);
    assertThat(conclusion.text())
        .isEqualTo(
            "The curve flattens by 64 markers. Its plateau is 22.00x (32 markers, modelled)."
                + " The graph. Doubtful points are left out.");
  }

  @Test
  void norIsItTheBest() {
    assertThat(of(measured(2, 2.4, true), modelled(4, 1), modelled(8, 1)).plateau()).isEqualTo(1);
  }

  @Test
  void withNoSoundPointThereIsNoVerdict() {
    Conclusion conclusion = of(measured(1, 1, false), measured(2, 0.9, true));

    assertThat(conclusion.flattensAt()).isNull();
    assertThat(conclusion.cause()).isNull();
    assertThat(conclusion.text()).contains("cannot tell");
  }

  @Test
  void aSoundMeasurementThatFallsShortStandsBesideThePlateau() {
    Conclusion conclusion = of(measured(2, 1.1, false), modelled(32, 22), modelled(64, 22));

    assertThat(conclusion.flattensAt()).isEqualTo(64);
    assertThat(conclusion.text())
        .endsWith("Real threads fall short sooner, by 2 markers (1.10x, measured). The machine.");
  }

  @Test
  void aCurveThatStillClimbsHasNoPlateau() {
    Conclusion conclusion = of(modelled(64, 30), modelled(1024, 90));

    assertThat(conclusion.plateau()).isNull();
    assertThat(conclusion.text()).startsWith("The curve bends by 1,024 markers (90.00x, modelled)");
  }

  @Test
  void aCurveThatFallsAgainIsSaidTo() {
    assertThat(of(modelled(32, 22), modelled(64, 9)).text())
        .contains("22.00x (32 markers, modelled), and then it falls.");
    assertThat(of(modelled(64, 0.1)).text())
        .contains("the speed of one marker, and then it falls.");
  }

  static Conclusion of(Point... points) {
    return Conclusion.of(
        List.of(points),
        "marker",
        point ->
            point.kind() == Point.Kind.MEASURED
                ? new Diagnosis.Finding(Cause.HARDWARE, "The machine.")
                : new Diagnosis.Finding(Cause.DEPTH, "The graph."));
  }
}
