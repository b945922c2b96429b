package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Stealing.Victim;
import dev.tricolor.lab.scaling.Conclusion.Cause;
import dev.tricolor.lab.scaling.model.Costs;
import dev.tricolor.lab.scaling.model.CriticalPath;
import dev.tricolor.lab.workload.graph.Profile;
import dev.tricolor.lab.workload.graph.Shape;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measured points are made up here, since a real one depends on the machine. */
class DiagnosisTest {
  @ParameterizedTest
  @CsvSource({"0.005, 2, WAKING", "50, 2, HARDWARE", "0.005, 1, HARDWARE"})
  void aPointShortOfTheModel(double workMs, int cores, Cause cause) {
    var diagnosis =
        new Diagnosis(
            Profile.of(Shape.TREE.of(1_000, 1)),
            new CriticalPath(workMs, workMs / 100, 0),
            new Costs(1, 1, 50, 10_000),
            Victim.RANDOM,
            cores);
    var halfAsFast =
        new Point(
            2, Point.Kind.MEASURED, 1_000, 2 * workMs, null, null, null, 0.5, 1.0, 2, 0, List.of());

    assertThat(diagnosis.explain(halfAsFast).cause()).isEqualTo(cause);
  }
}
