package dev.tricolor.lab.pauses.compare;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.Csv;
import dev.tricolor.lab.result.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RunFiguresTest {
  @ParameterizedTest
  @ValueSource(strings = {"go", "nursery", "zgc"})
  void everyNumberOfARunCanBeShown(String collector) {
    JsonNode run =
        tricolor(
                "run",
                "--collector=" + collector,
                "--workload=ring:window=500,messages=20k",
                "--heap=8m",
                "--warmup=0s",
                "--latency",
                "--json=-")
            .json();
    Map<Figure, Double> figures = RunFigures.in(run);

    Csv.flatten(run)
        .forEach(
            (path, value) -> {
              if (value instanceof Number number
                  && !path.matches("(schema|host|config|utilisation).*")) {
                assertThat(RunFigures.choose(path)).containsExactly(Figure.of(path));
                if (Figure.of(path).samplesNeeded() == 0) {
                  assertThat(figures).containsEntry(Figure.of(path), number.doubleValue());
                }
              }
            });
    assertThat(figures)
        .containsEntry(Figure.of("utilisation.100"), run.at("/utilisation/0/minimum").asDouble());
  }

  @Test
  void aGroupStandsForAllThatIsInIt() {
    assertThat(RunFigures.choose("goal")).hasSize(5).contains(Figure.NEAR_GOAL);
  }

  @Test
  void whatNeverHappenedCountsAsZeroIfItWasRecorded() {
    var assists = Figure.of("delays.assist.totalMs");

    assertThat(RunFigures.in(Json.MAPPER.readTree("{\"delays\": {}}")))
        .containsEntry(assists, 0.0)
        .doesNotContainKey(Figure.of("delays.assist.maxUs"));
    assertThat(RunFigures.in(Json.MAPPER.readTree("{}"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "worstDelay.us, 2.05 ms",
    "pauses.totalMs, 2.05 s",
    "movedBytes, 2.0 KiB",
    "barrierHits, '2,048'"
  })
  void theKeyGivesTheUnit(String path, String written) {
    assertThat(Figure.of(path).format(2048)).isEqualTo(written);
  }
}
