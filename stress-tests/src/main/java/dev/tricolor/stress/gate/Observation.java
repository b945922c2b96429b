package dev.tricolor.stress.gate;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;

/**
 * What one test showed in all its forks.
 *
 * @param bad how often a twin showed its bad outcome
 * @param faults forbidden or unlisted outcomes, errors, and anything that a forked JVM printed
 */
record Observation(Role role, long samples, long bad, List<String> faults) {
  static Observation of(Role role, Collection<TestResult> forks) {
    long samples = 0;
    long bad = 0;
    List<String> faults = new ArrayList<>();
    for (TestResult fork : forks) {
      samples += fork.getTotalCount();
      for (GradingResult outcome : fork.grading().gradingResults.values()) {
        bad += outcome.expect == ACCEPTABLE_INTERESTING ? outcome.count : 0;
        if (outcome.count > 0 && !isAcceptable(outcome.expect)) {
          faults.add(outcome.count + " of outcome " + outcome.id + ": " + outcome.description);
        }
      }
      if (fork.status() != Status.NORMAL) {
        faults.add("a fork ended in " + fork.status());
      }
      faults.addAll(fork.getMessages());
      faults.addAll(fork.getVmOut());
      faults.addAll(fork.getVmErr());
    }
    return new Observation(role, samples, bad, faults);
  }

  /** Why the test fails the build. It passes if there is nothing. */
  List<String> objections() {
    if (!faults.isEmpty()) {
      return faults;
    }
    if (samples == 0) {
      return List.of("it has no samples");
    }
    return role == Role.TWIN && bad == 0
        ? List.of("it is broken, but never showed its bad outcome")
        : List.of();
  }

  boolean passes() {
    return objections().isEmpty();
  }

  /** The end of the test's line, and one more line for each objection. */
  String report() {
    String seen =
        switch (role) {
          case SHIPPED -> "";
          case TWIN -> String.format(Locale.ROOT, ", %,d bad", bad);
          case EXCUSED_TWIN -> String.format(Locale.ROOT, ", %,d bad (rare)", bad);
        };
    return (passes() ? "ok  " : "FAIL")
        + String.format(Locale.ROOT, "%,11d samples%s%n", samples, seen)
        + objections().stream().map(reason -> reason.indent(4)).collect(Collectors.joining());
  }

  private static boolean isAcceptable(Expect expect) {
    return expect == ACCEPTABLE || expect == ACCEPTABLE_INTERESTING;
  }
}
