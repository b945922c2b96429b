package dev.tricolor.stress.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.vm.CompileMode;

class ObservationTest {
  private static final String SHIPPED = "dev.tricolor.stress.barrier.HeapToStack.Hybrid";
  private static final String TWIN = "dev.tricolor.stress.barrier.HeapToStack.Dijkstra";

  private static Options options;

  @BeforeAll
  static void parseOptions() throws IOException {
    options = Forks.options(Duration.ZERO);
  }

  @Test
  void aShippedTestPassesOnAcceptableOutcomes() {
    assertThat(objections(SHIPPED, fork(SHIPPED, "TRACED", "RESCUED"))).isEmpty();
  }

  @Test
  void oneForbiddenOutcomeInAnyForkFails() {
    assertThat(objections(SHIPPED, fork(SHIPPED, "TRACED", "LOST"), fork(SHIPPED, "TRACED")))
        .containsExactly("1 of outcome LOST: A scanned stack holds a white child.");
  }

  @Test
  void anUnlistedOutcomeFailsEvenATwin() {
    assertThat(objections(TWIN, fork(TWIN, "LOST", "null")))
        .singleElement()
        .asString()
        .startsWith("1 of outcome null");
  }

  @Test
  void aTestWithoutForksOrSamplesFails() {
    assertThat(objections(SHIPPED)).containsExactly("it has no samples");
    assertThat(objections(SHIPPED, fork(SHIPPED))).containsExactly("it has no samples");
  }

  @Test
  void aTwinMustShowItsBadOutcomeInSomeFork() {
    assertThat(objections(TWIN, fork(TWIN, "TRACED")))
        .containsExactly("it is broken, but never showed its bad outcome");
    assertThat(objections(TWIN, fork(TWIN, "LOST"), fork(TWIN, "TRACED"))).isEmpty();
  }

  @Test
  void aRareTwinMayStaySilentInTheShortRunAlone() {
    String rare = "dev.tricolor.stress.barrier.StoreAgainstScan.SteeleUnfenced";
    List<TestResult> silent = List.of(fork(rare, "TRACED"));
    assertThat(Observation.of(Role.of(rare, Length.SHORT), silent).passes()).isTrue();
    assertThat(Observation.of(Role.of(rare, Length.FULL), silent).passes()).isFalse();
  }

  @Test
  void aForkThatDidNotEndNormallyFails() {
    for (Status status : EnumSet.complementOf(EnumSet.of(Status.NORMAL))) {
      assertThat(objections(SHIPPED, fork(SHIPPED, "TRACED"), fork(SHIPPED, status)))
          .containsExactly("a fork ended in " + status);
    }
  }

  @Test
  void aWarningFromAForkedJvmFails() {
    TestResult fork = fork(SHIPPED, "TRACED");
    fork.addVMErrs(List.of("WARNING: restricted method"));
    assertThat(objections(SHIPPED, fork)).containsExactly("WARNING: restricted method");
  }

  private static List<String> objections(String test, TestResult... forks) {
    return Observation.of(Role.of(test, Length.SHORT), List.of(forks)).objections();
  }

  private static TestResult fork(String test, String... outcomes) {
    TestResult fork = fork(test, Status.NORMAL);
    for (String outcome : outcomes) {
      fork.addState(outcome, 1);
    }
    return fork;
  }

  private static TestResult fork(String test, Status status) {
    var fork = new TestResult(status);
    fork.setConfig(
        new TestConfig(options, TestList.getInfo(test), 0, List.of(), CompileMode.UNIFIED, null));
    return fork;
  }
}
