package dev.tricolor.lab.correctness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.BarrierProgram;
import dev.tricolor.lab.correctness.model.Garbage;
import dev.tricolor.lab.correctness.model.Machine;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Move;
import dev.tricolor.lab.correctness.model.Operations;
import dev.tricolor.lab.correctness.model.State;
import dev.tricolor.lab.correctness.model.StateLayout;
import dev.tricolor.lab.harness.NamedBarrier;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reduction against the plain search, which has none and runs the barrier as a tree. */
class ReductionTest {
  /** {@code -Dcheck.barriers=1000} makes a longer trial. */
  private static final int RANDOM_BARRIERS = Integer.getInteger("check.barriers", 24);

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
  @Execution(ExecutionMode.CONCURRENT)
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
    var bounds = new Bounds(1, 1, 2, 1, 1, Operations.BASIC, 1);
    int merged = reduced(question, bounds, NONE, false).states;

    for (Reduction reduction : Reduction.values()) {
      assertThat(reduced(question, bounds, EnumSet.of(reduction), false).states)
          .as("%s", reduction)
          .isLessThan(merged);
    }
  }

  /** With one mutator, the heap already tells what the barrier has read. */
  @Test
  void mergingPathsSavesStatesOnceAnotherMutatorCanOverwriteWhatWasRead() {
    var question =
        new Question(NamedBarrier.builtIn("yuasa"), StackPolicy.SNAPSHOT, MemoryModel.SC);
    var bounds = new Bounds(2, 1, 2, 1, 1, Operations.BASIC, 1);

    assertThat(reduced(question, bounds, NONE, false).states)
        .isLessThan(plain(question, bounds).states);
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
            case 0 -> new Bounds(1, 1, 2, 1, 1, Operations.BASIC, 1);
            case 1 -> new Bounds(1, 2, 1, 1, 1, Operations.BASIC, 1);
            case 2 -> new Bounds(1, 1, 1, 2, 2, Operations.ALL, 2);
            default -> new Bounds(2, 1, 1, 1, 1, Operations.BASIC, 1);
          };
      List<Move> loss = plain(question, bounds).loss;

      assertThat(reduced(question, bounds, ALL, true).loss).as("%s", question).hasSameSizeAs(loss);
      lengths.add(loss.size());
    }
    assertThat(lengths).contains(0).hasSizeGreaterThan(1);
  }

  /** Loses only between a marker's turning the holder black and its reading the field. */
  private static final class TrustsBlackHolders implements Barrier {
    @Override
    public void beforeStore(BarrierContext heap, long holder, int field, long value) {
      if (heap.color(holder) != Color.BLACK) {
        heap.shade(heap.read(holder, field));
      }
    }
  }

  /** Loses only if another mutator stores between a load and its hook. */
  private static final class ReadsAgain implements Barrier {
    @Override
    public void afterLoad(BarrierContext heap, long holder, int field, long value) {
      heap.shade(heap.read(holder, field));
    }
  }

  @Test
  void keepsALossThatNeedsOneNarrowGap() {
    var bounds = new Bounds(1, 1, 2, 1, 1, Operations.BASIC, 1);
    for (Barrier barrier : List.of(new TrustsBlackHolders(), new ReadsAgain())) {
      var named = new NamedBarrier(barrier.getClass().getSimpleName(), barrier, List.of());
      var question = new Question(named, StackPolicy.SNAPSHOT, MemoryModel.SC);

      assertThat(reduced(question, bounds, ALL, false).loss)
          .as("%s", named)
          .isNotEmpty()
          .hasSameSizeAs(plain(question, bounds).loss);
    }
  }

  @Test
  void aStateWithItsGarbageForgottenHasTheSameFutures() {
    var random = new SplittableRandom(3);
    for (String barrier : List.of("hybrid", "yuasa", "lua-back")) {
      Machine machine =
          machine(NamedBarrier.builtIn(barrier), new Bounds(3, 1, 2, 1, 1, Operations.ALL, 1));
      var space = new StateSpace(machine, EnumSet.of(Reduction.GARBAGE), true);
      var garbage = new Garbage(machine);
      InitialHeaps.forEach(
          machine.layout(),
          heap -> {
            State state = machine.firstPause(heap);
            for (int step = 0; step < 40 && !state.hasEnded(); step++) {
              List<Move> moves = machine.moves(state);
              Move move = moves.get(random.nextInt(moves.size()));
              State twin = machine.after(garbage.forgotten(state), move);
              state = machine.after(state, move);
              assertThat(space.key(twin)).isEqualTo(space.key(state));
            }
          });
    }
  }

  @Test
  void threadsChangeNeitherTheLossNorTheCount() {
    var question =
        new Question(NamedBarrier.builtIn("check-then-store"), StackPolicy.RESCAN, MemoryModel.SC);
    var bounds = new Bounds(2, 1, 2, 1, 1, Operations.BASIC, 1);

    assertThat(reduced(question, bounds, ALL, true))
        .isEqualTo(reduced(question, bounds, ALL, false));
  }

  private static Machine machine(NamedBarrier barrier, Bounds bounds) {
    StateLayout layout = bounds.layout(MemoryModel.TSO);
    return new Machine(
        layout,
        BarrierProgram.complete(barrier, layout, bounds.operations(), () -> {}).orElseThrow(),
        bounds.rules(new Question(barrier, StackPolicy.ONCE, MemoryModel.TSO)));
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
