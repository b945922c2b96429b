package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.harness.NamedBarrier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plain {@code check}, with no bounds. */
class WideningTest {
  private static final Question HYBRID =
      new Question(NamedBarrier.builtIn("hybrid"), StackPolicy.ONCE, MemoryModel.SC);

  @TempDir Path folder;

  /** The limit on states ends the widening at the same place on any machine. */
  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void safeComesWithThePromisedBoundsAndSurvivesAnUnfinishedOne() {
    Invocation check = tricolor("check", "--max-states=700k", "--json=-");

    assertThat(check.exit()).isZero();
    assertThat(check.json().get("conclusion").asString())
        .contains(
            "3 objects of 1 field, 1 global and 1 mutator of 3 slots",
            "2 mutators of 2 slots",
            "with swap, compare-and-set and range copies, for 2 cycles",
            "was left unfinished");
    assertThat(check.json().get("finished").findValuesAsString("objects")).contains("2", "3");
  }

  @Test
  void aLimitWithinThePromisedBoundsIsInconclusive() {
    Invocation check = tricolor("check", "--max-states=10k");

    assertThat(check.exit()).isEqualTo(4);
    assertThat(check.out()).contains("stopped at the limit", "It lost nothing");
  }

  @Test
  void theTimeForWideningCutsOnlyFurtherBounds() {
    var small = new Bounds(2, 1, 1, 1, 1, Operations.BASIC, 1);
    var large = new Bounds(6, 1, 1, 1, 1, Operations.BASIC, 1);
    var budget = new SearchBudget(Duration.ofDays(1), SearchBudget.MAX_STATES, progress -> {});

    Finding finding =
        Checker.answer(HYBRID, new Widening(List.of(small), List.of(large), Duration.ZERO), budget);

    assertThat(finding.verdict()).isEqualTo(Verdict.SAFE);
    assertThat(finding.finished()).containsExactly(small);
  }

  /** Each passes two objects and one mutator with basic operations, and loses beyond that. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          2 mutators # heap.shade(heap.stackScanned() ? old : value); #
          2 mutators # heap.shade(value); # heap.shade(heap.read(holder, field));
          3 objects # heap.shade(value); if (old == value || old == holder || value == holder || heap.color(holder) != Color.WHITE || value == 0) heap.shade(old); #
          """)
  @Execution(ExecutionMode.CONCURRENT)
  void findsALossBeyondTheFirstBounds(String bounds, String store, @Nullable String load)
      throws IOException {
    String barrier = write(store, load);

    assertThat(tricolor("check", barrier, "--objects=2").exit()).isZero();
    Path result = folder.resolve("result.json");
    Invocation plain = tricolor("check", barrier, "--json=" + result);
    assertThat(plain.exit()).isEqualTo(1);
    assertThat(plain.out()).contains(bounds);
    assertThat(tricolor("explain", result.toString()).out()).isEqualTo(plain.out());
    assertThat(tricolor("check", barrier, "--all", "--stacks=once", "--memory=sc").out())
        .contains("0 safe, 1 can lose");
  }

  @Test
  void aTableOfBuiltInBarriersTriesTwoMutatorsAndSaysSo() {
    assertThat(tricolor("check", "--all", "--barrier=dijkstra", "--memory=sc").out())
        .contains("1 safe, 2 can lose", "1 mutator of 2 slots; or of", "2 mutators of 1 slot");
  }

  @Test
  void aSwapLosesWhatNoLoadOrStoreDoes() throws IOException {
    String barrier = write("heap.shade(value);", "heap.shade(heap.read(holder, field));");

    assertThat(tricolor("check", barrier, "--mutators=1", "--cycles=2").exit()).isZero();
    Invocation all = tricolor("check", barrier, "--mutators=1", "--operations=all");
    assertThat(all.exit()).isEqualTo(1);
    assertThat(all.out()).contains("swaps", "gets the old value");
  }

  @Test
  void aDoubtNamesItsLineAndPointsToStress() throws IOException {
    String barrier = write("heap.shade(value); if (field != 4097) heap.shade(old);", null);

    Invocation check = tricolor("check", barrier, "--slots=1", "--json=-");

    assertThat(check.exit()).isEqualTo(4);
    assertThat(check.json().at("/doubts/0/line").asInt()).isEqualTo(4);
    assertThat(check.json().get("conclusion").asString())
        .contains("at My.java:4 it looks at field numbers", "tricolor stress");
  }

  private String write(String store, @Nullable String load) throws IOException {
    String source =
        """
        import dev.tricolor.core.barrier.*;
        class My implements Barrier {
          public void beforeStore(BarrierContext heap, long holder, int field, long value) {
            long old = heap.read(holder, field); %s
          }
          public void afterLoad(BarrierContext heap, long holder, int field, long value) { %s }
        }
        """
            .formatted(store, Objects.toString(load, ""));
    return "--barrier=" + Files.writeString(folder.resolve("My.java"), source);
  }
}
