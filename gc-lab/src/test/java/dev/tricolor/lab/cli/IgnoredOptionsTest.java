package dev.tricolor.lab.cli;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.pauses.run.PeakLive;
import dev.tricolor.lab.pauses.run.RunConfig;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An option that is said to have no effect has none. */
class IgnoredOptionsTest {
  @ParameterizedTest
  @EnumSource(Collector.class)
  void aRunIsSetUpAsIfItHadNotBeenGiven(Collector collector) {
    CollectorFacts facts = CollectorFacts.of(collector);
    List<String> ignored = new ArrayList<>();
    if (!facts.hasThreads()) {
      ignored.add("--markers=3");
    }
    if (!facts.hasMarkingBarrier()) {
      ignored.addAll(List.of("--barrier=steele", "--stacks=rescan", "--allocate=white"));
    }
    CollectorFacts.allOptions().stream()
        .map(CollectorFacts.OwnOption::name)
        .filter(
            name ->
                !facts.takes(name)
                    || CollectorFacts.onlySizesTheHeap(name)
                    || name.equals("pinned"))
        .forEach(name -> ignored.add("--" + name + "=" + unusualValue(name)));

    var warnings = new StringWriter();
    RunConfig with = configure(collector, ignored, warnings);

    assertThat(warnings.toString().lines())
        .hasSameSizeAs(ignored)
        .allMatch(line -> line.contains("has no effect"));
    assertThat(with)
        .usingRecursiveComparison()
        .ignoringFields("workload")
        .isEqualTo(configure(collector, List.of(), new StringWriter()));
  }

  @Test
  void soIsARunThatIsWatched() {
    String explain = "explain lost-object --collector lua5.4";
    assertThat(
            tricolor((explain + " --barrier steele --stacks rescan --markers 3").split(" ")).out())
        .isNotEmpty()
        .isEqualTo(tricolor(explain.split(" ")).out());
  }

  @Test
  void itsValueIsStillChecked() {
    Invocation run = tricolor("run", "--collector", "stw", "--minor-mul", "101");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--minor-mul: minor-mul must be 1 to 100");
  }

  private static Object unusualValue(String option) {
    // That nursery would not fit the heap.
    return option.equals("nursery")
        ? "1g"
        : Stream.of(Collector.values())
            .flatMap(
                owner ->
                    CollectorFacts.of(owner).extremes().getOrDefault(option, List.of()).stream())
            .map(Object.class::cast)
            .findFirst()
            .orElseThrow();
  }

  private static RunConfig configure(Collector collector, List<String> more, StringWriter err) {
    List<String> words = new ArrayList<>(more);
    words.addAll(List.of("--collector=" + collector, "--heap=2x", "--peak-live=4m"));
    var options = new RunOptions();
    Main.parserFor(options).parseArgs(words.toArray(String[]::new));
    return options.toConfig(new PeakLive(new PrintWriter(err)), new PrintWriter(err));
  }
}
