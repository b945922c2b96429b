package dev.tricolor.lab.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.tricolor.lab.door.ThreadWork;
import dev.tricolor.lab.scaling.model.MarkerFigures;
import dev.tricolor.lab.scaling.model.Marking;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ImpossibleFiguresTest {
  @Test
  void eachIsNamed() {
    var tooMuch = new Marking(1, 10, List.of(new MarkerFigures(1, 0, 1, 8, 2, 1, 0, 0)));

    assertThat(ImpossibleFigures.in(Point.modelled(tooMuch, 2, 1), 1))
        .containsExactly(
            "a thread's times add up to more than the phase",
            "more steals were won than tried",
            "the speed-up is above the graph's bound");
    assertThat(ImpossibleFigures.in(GivenPoints.measured(8, 4, false), 2))
        .containsExactly("the threads were busy for longer than the cores allow");
    assertThat(ImpossibleFigures.in(GivenPoints.measured(8, 4, false), 4)).isEmpty();
  }

  @Test
  void threadsAreBusyForNoMoreThanTheCpuThatTheyHad() {
    var heldWorkThroughout = new ThreadWork(1, 0, 0, 0, 0, 8_000_000, 8_000_000);

    assertThat(
            TimedHeap.figures(Collections.nCopies(4, heldWorkThroughout), 0, 9_000_000, 4_000_000))
        .extracting(MarkerFigures::busyMs, MarkerFigures::idleMs, MarkerFigures::terminationMs)
        .containsOnly(tuple(1.0, 7.0, 1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stw", "semispace"})
  void aRealStudyHasNone(String collector) {
    JsonNode result =
        ScaleTest.scale(
                "--graph shuffled:50k --mode measured --markers 1,64 --repeat 1 --json - --collector "
                    + collector
                    + " "
                    + ScaleTest.COSTS)
            .json();

    assertThat(result.get("points")).hasSize(2);
    assertThat(result.get("warnings").toString()).doesNotContain("impossible");
  }
}
