package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Stealing.Victim;
import dev.tricolor.lab.scaling.Conclusion.Cause;
import dev.tricolor.lab.scaling.model.Costs;
import dev.tricolor.lab.scaling.model.CriticalPath;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.workload.graph.Profile;
import dev.tricolor.lab.workload.graph.Shape;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Measured points are made up here, since a real one depends on the machine. */
class DiagnosisTest {
  @ParameterizedTest
  @CsvSource({
    "LIST, 2, RANDOM, 9, DEPTH",
    "TREE, 1, RANDOM, 9, HARDWARE",
    "TREE, 2, NONE,   5, NO_STEALING",
    "TREE, 2, RANDOM, 9, HARDWARE",
    "TREE, 2, RANDOM, 5, PRIVATE_WORK"
  })
  void copyingThatDoesNotGain(Shape shape, int cores, Victim victim, double busyMs, Cause cause) {
    var diagnosis = new CopyDiagnosis(Profile.of(shape.of(1_000, 1)), victim, cores);
    var threads = Collections.nCopies(2, new MarkerFigures(500, 0, 0, busyMs, 0, 0, 0, 0));
    var point =
        new Point(
            2, Point.Kind.MEASURED, 1_000, 10, null, null, null, 1, null, 2, 0, false, threads);

    assertThat(diagnosis.explain(point).cause()).isEqualTo(cause);
  }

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
            2,
            Point.Kind.MEASURED,
            1_000,
            2 * workMs,
            null,
            null,
            null,
            0.5,
            1.0,
            2,
            0,
            false,
            List.of());

    assertThat(diagnosis.explain(halfAsFast).cause()).isEqualTo(cause);
  }
}
