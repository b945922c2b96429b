package dev.tricolor.stress.gate;

import dev.tricolor.stress.Race;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * Runs the jcstress tests and fails the build unless each has shown what it is there to show.
 * jcstress alone exits 0 when no test matches, when one fails to link, and when a race never
 * occurs.
 */
public final class Gate {
  private final PrintStream out;
  private final Sampler sampler;

  interface Sampler {
    Observation run(String test, Duration sampling) throws IOException;
  }

  Gate(PrintStream out, Sampler sampler) {
    this.out = out;
    this.sampler = sampler;
  }

  /** Takes {@code SHORT} or {@code FULL}, and a regular expression that selects tests by name. */
  public static void main(String[] args) throws Exception {
    PrintStream out = System.out;
    if (Runtime.getRuntime().availableProcessors() < Race.ACTORS) {
      out.println("[WARNING] jcstress DID NOT RUN: a race needs 2 CPUs, and this machine has 1.");
      return;
    }
    System.setOut(new PrintStream("jcstress-probes.log", StandardCharsets.UTF_8));
    Length length = Length.valueOf(args[0]);
    var run = new FutureTask<>(() -> run(out, length, Pattern.compile(args[1])));
    Thread.ofPlatform().daemon().start(run);
    boolean passed = false;
    try {
      passed = run.get(length.limit.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException late) {
      out.printf("FAIL jcstress did not end within %d s%n", length.limit.toSeconds());
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }
    System.exit(passed ? 0 : 1);
  }

  /** A selection gets its share of the aim, so that a test runs as long as it would among all. */
  private static boolean run(PrintStream out, Length length, Pattern selection) throws IOException {
    long start = System.nanoTime();
    var forks = new Forks(length);
    List<String> tests =
        TestList.tests().stream().filter(selection.asPredicate()).sorted().toList();
    Duration all = length.aim.minus(since(start));
    return new Gate(out, forks::run)
        .admits(tests, all.multipliedBy(tests.size()).dividedBy(TestList.tests().size()));
  }

  /** Runs the tests within a time, and reports each as it ends. */
  boolean admits(List<String> tests, Duration time) throws IOException {
    if (tests.isEmpty()) {
      out.println("FAIL no jcstress test matches");
      return false;
    }
    var budget = new TimeBudget(time, tests.size());
    int passed = 0;
    for (String test : tests) {
      // The name comes first, so that a test that hangs is the last one named.
      out.printf("%-44s", test.replaceFirst("^([a-z]+\\.)+", ""));
      long start = System.nanoTime();
      Observation finding = sampler.run(test, budget.sampling());
      budget.spend(since(start));
      out.print(finding.report());
      passed += finding.passes() ? 1 : 0;
    }
    out.printf("jcstress: %d of %d tests passed%n", passed, tests.size());
    return passed == tests.size();
  }

  private static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }
}
