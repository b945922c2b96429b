package dev.tricolor.lab.correctness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.BarrierProgram;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.harness.NamedBarrier;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reduction against the plain search, which has none and runs the barrier as a tree. */
class ReductionTest {
  /** {@code -Dcheck.barriers=1000} makes a longer trial. */
  private static final int RANDOM_BARRIERS = Integer.getInteger("check.barriers", 12);

  private static final Set<Reduction> NONE = EnumSet.noneOf(Reduction.class);
  private static final Set<Reduction> ALL = EnumSet.allOf(Reduction.class);

  /** What a search came to. A loss of no moves is none. */
  private record Searched(List<Move> loss, int states) {}

  @ParameterizedTest
  @CsvSource({
    "hybrid, ONCE, SC, BLACK, 1, 2",
    "yuasa, ONCE, SC, BLACK, 2, 1",
    "baker, RESCAN, TSO, BLACK, 1, 1",
    "steele-unfenced, RESCAN, TSO, BLACK, 1, 1",
    "store-then-check, RESCAN, TSO, WHITE, 1, 1",
    "lua-back, RESCAN, TSO, WHITE, 1, 1",
    "check-then-store, RESCAN, SC, BLACK, 1, 2"
  })
  void eachReductionKeepsTheShortestLoss(
      String barrier,
      StackPolicy stacks,
      MemoryModel memory,
      Color newborn,
      int mutators,
      int slots) {
    var question = new Question(NamedBarrier.builtIn(barrier), stacks, memory, newborn);
    var bounds = new Bounds(2, 1, mutators, slots, 1, Operations.BASIC, 1);
    Searched plain = plain(question, bounds);

    assertThat(reduced(question, bounds, NONE, false).loss).hasSameSizeAs(plain.loss);
    for (Reduction reduction : Reduction.values()) {
      Searched one = reduced(question, bounds, EnumSet.of(reduction), false);
      assertThat(one.loss).as("%s", reduction).hasSameSizeAs(plain.loss);
    }
  }

  @Test
  void eachReductionSavesStates() {
    var question = new Question(NamedBarrier.builtIn("hybrid"), StackPolicy.ONCE, MemoryModel.SC);
    var bounds = new Bounds(2, 1, 1, 1, 1, Operations.BASIC, 1);
    int merged = reduced(question, bounds, NONE, false).states;

    assertThat(merged).isLessThan(plain(question, bounds).states);
    for (Reduction reduction : Reduction.values()) {
      assertThat(reduced(question, bounds, EnumSet.of(reduction), false).states)
          .as("%s", reduction)
          .isLessThan(merged);
    }
  }

  @Test
  void allTogetherAgreeWithThePlainSearchOnRandomBarriers() {
    Set<Integer> lengths = new HashSet<>();
    for (int seed = 0; seed < RANDOM_BARRIERS; seed++) {
      var random = new SplittableRandom(~seed);
      StackPolicy stacks = StackPolicy.values()[random.nextInt(3)];
      var question =
          new Question(
              new NamedBarrier("seed " + seed, new RandomBarrier(seed), List.of()),
              stacks,
              MemoryModel.values()[random.nextInt(2)],
              stacks == StackPolicy.RESCAN && random.nextBoolean() ? Color.WHITE : Color.BLACK);
      Bounds bounds =
          switch (random.nextInt(4)) {
            case 0 -> new Bounds(1, 1, 2, 1, 1, Operations.ALL, 2);
            case 1 -> new Bounds(1, 2, 1, 1, 2, Operations.ALL, 1);
            case 2 -> new Bounds(2, 1, 1, 1, 1, Operations.ALL, 1);
            default -> new Bounds(2, 1, 1, 2, 1, Operations.BASIC, 1);
          };
      List<Move> loss = plain(question, bounds).loss;

      assertThat(reduced(question, bounds, ALL, true).loss).as("%s", question).hasSameSizeAs(loss);
      lengths.add(loss.size());
    }
    assertThat(lengths).contains(0).hasSizeGreaterThan(3);
  }

  @Test
  void threadsChangeNeitherTheLossNorTheCount() {
    var question =
        new Question(NamedBarrier.builtIn("check-then-store"), StackPolicy.RESCAN, MemoryModel.SC);
    var bounds = new Bounds(2, 1, 2, 1, 1, Operations.BASIC, 1);

    assertThat(reduced(question, bounds, ALL, true))
        .isEqualTo(reduced(question, bounds, ALL, false));
  }

  private static Searched plain(Question question, Bounds bounds) {
    StateLayout layout = bounds.layout(question.memory());
    var program = new BarrierProgram(question.barrier(), layout, Set.of());
    return search(new Machine(layout, program, bounds.rules(question)), NONE, false);
  }

  private static Searched reduced(
      Question question, Bounds bounds, Set<Reduction> reductions, boolean parallel) {
    StateLayout layout = bounds.layout(question.memory());
    BarrierProgram program =
        BarrierProgram.complete(question.barrier(), layout, bounds.operations(), () -> {})
            .orElseThrow();
    return search(new Machine(layout, program, bounds.rules(question)), reductions, parallel);
  }

  private static Searched search(Machine machine, Set<Reduction> reductions, boolean parallel) {
    var budget = new SearchBudget(Duration.ofDays(1), SearchBudget.MAX_STATES, progress -> {});
    var search = new Search(new StateSpace(machine, reductions, true), budget, parallel);
    return new Searched(
        search.shortestLoss().map(Search.Loss::moves).orElse(List.of()), search.states());
  }
}
