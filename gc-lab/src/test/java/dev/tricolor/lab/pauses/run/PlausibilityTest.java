package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.workload.NamedWorkload;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class PlausibilityTest {
  static Stream<Arguments> crowds() {
    return Stream.of(Collector.values())
        .flatMap(collector -> Stream.of(1, 64).map(count -> Arguments.of(collector, count)));
  }

  @ParameterizedTest
  @MethodSource("crowds")
  void everyFigureIsPossibleAndTheLeadIsTheLongestDelay(Collector collector, int mutators) {
    Invocation run =
        tricolor(
            "run",
            "--warmup=0s",
            "--workload=ring:window=8,messages=" + 19_200 / mutators,
            "--heap=8m",
            "--collector=" + collector,
            "--mutators=" + mutators,
            "--json=-");

    JsonNode json = run.json();
    assertThat(run.exit()).isZero();
    assertThat(json.get("warnings").toString()).doesNotContain("impossible");
    assertThat(json.get("collectorShare").asDouble()).isBetween(0.0, 1.0);
    JsonNode worst = json.get("worstDelay");
    assertThat(worst.get("us"))
        .isEqualTo(json.get("longestDelayUs"))
        .isEqualTo(json.get("delays").get(worst.get("cause").asString()).get("maxUs"));
    assertThat(worst.get("atMs").asDouble()).isBetween(0.0, json.get("wallMs").asDouble());
    assertThat(worst.get("mutator").asInt()).isBetween(0, mutators - 1);
    assertThat(run.err().lines().filter(line -> line.startsWith("The longest delay")))
        .singleElement()
        .asString()
        .contains("mutator " + worst.get("mutator"))
        .endsWith(worst.get("why").asString().substring(1));
  }

  @Test
  void aFigureThatIsNotPossibleIsWarnedOf() throws ReflectiveOperationException {
    var config =
        RunConfig.of(
            NamedWorkload.resolve(
                "ring:window=8,messages=20000", List.of(), new PrintWriter(new StringWriter())),
            NamedBarrier.builtIn("hybrid"),
            HeapConfig.builder().build(),
            1,
            null,
            Duration.ZERO,
            Timing.DEFAULT,
            1);
    RunResult sound = Run.execute(config, List.of(), () -> false);

    assertThat(with(sound, "collectorCpuMs", 1e6).warnings())
        .anyMatch(line -> line.matches("impossible.*collectorCpuMs.*noise.processCpuMs.*"));
    assertThat(Plausibility.faultsOf(with(sound, "wallMs", 1e-6)))
        .anyMatch(fault -> fault.startsWith("the sum of delays"))
        .anyMatch(fault -> fault.startsWith("longestDelayUs"));
    assertThat(
            Plausibility.faultsOf(
                with(sound, "collections", with(sound.collections(), "peakHeapBytes", 1L))))
        .singleElement()
        .asString()
        .startsWith("liveBytes");
  }

  @SuppressWarnings("unchecked")
  private static <R extends Record> R with(R original, String name, Object value)
      throws ReflectiveOperationException {
    RecordComponent[] parts = original.getClass().getRecordComponents();
    Object[] values = new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      values[i] = parts[i].getName().equals(name) ? value : parts[i].getAccessor().invoke(original);
    }
    return (R) original.getClass().getDeclaredConstructors()[0].newInstance(values);
  }
}
