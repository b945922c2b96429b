package dev.tricolor.stress.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tricolor.stress.Race;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.infra.runners.TestList;

class GateTest {
  private static final Observation GOOD = new Observation(Role.SHIPPED, 1000, 0, List.of());
  private static final Observation SILENT_TWIN = new Observation(Role.TWIN, 1000, 0, List.of());

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Gate gate =
      new Gate(
          new PrintStream(printed), (test, sampling) -> test.endsWith("Twin") ? SILENT_TWIN : GOOD);

  @Test
  void admitsTestsThatAllPassAndPrintsALineForEach() throws IOException {
    assertThat(gate.admits(List.of("a.b.Race.One", "a.b.Race.Two"), Duration.ZERO)).isTrue();
    assertThat(lines())
        .containsExactly(
            "Race.One ok 1,000 samples",
            "Race.Two ok 1,000 samples",
            "jcstress: 2 of 2 tests passed");
  }

  @Test
  void oneFailureClosesItAndTheRestStillRun() throws IOException {
    assertThat(gate.admits(List.of("Race.Twin", "Race.Two"), Duration.ZERO)).isFalse();
    assertThat(lines())
        .contains("Race.Twin FAIL 1,000 samples, 0 bad", "jcstress: 1 of 2 tests passed");
  }

  @Test
  void runningNothingIsAFailure() throws IOException {
    assertThat(gate.admits(List.of(), Duration.ZERO)).isFalse();
  }

  @Test
  void everyRaceHasATwinAndATestThatForbidsSomething() {
    Map<String, List<String>> races =
        TestList.tests().stream()
            .collect(Collectors.groupingBy(test -> test.substring(0, test.lastIndexOf('.'))));
    assertThat(races.values())
        .isNotEmpty()
        .allSatisfy(
            race ->
                assertThat(race)
                    .anyMatch(test -> Role.of(test, Length.SHORT) == Role.TWIN)
                    .anyMatch(GateTest::forbidsSomething));
  }

  @Test
  void everyTestHasTwoActorsAndASentenceForEachOutcome() {
    assertThat(TestList.tests().stream().map(TestList::getInfo))
        .allSatisfy(
            test -> {
              assertThat(test.threads()).isEqualTo(Race.ACTORS);
              assertThat(test.cases()).allMatch(outcome -> outcome.description().endsWith("."));
            });
  }

  private static boolean forbidsSomething(String test) {
    return TestList.getInfo(test).cases().stream()
        .anyMatch(outcome -> outcome.expect() == FORBIDDEN);
  }

  private Stream<String> lines() {
    return printed.toString().lines().map(line -> line.replaceAll(" +", " "));
  }
}
