package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.harness.NamedBarrier;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The globals point to A, and A to B. The mutator holds A and C. */
class MachineTest {
  private static final int A = 2;
  private static final int B = 3;
  private static final int C = 4;

  private final StateLayout layout = new StateLayout(List.of(1, 1, 1, 1), 1, 2, 0);
  private final Playthrough playthrough = begin();

  /** Each hook leaves its own mark in the story. */
  private static final class Telltale implements Barrier {
    @Override
    public void beforeStore(BarrierContext heap, long holder, int field, long value) {
      heap.stackScanned();
    }

    @Override
    public void afterStore(BarrierContext heap, long holder, int field, long value) {
      heap.fence();
    }

    @Override
    public void afterLoad(BarrierContext heap, long holder, int field, long value) {
      heap.color(value);
    }
  }

  @Test
  void aSwapRunsBothStoreHooksAndThenLoadsTheOldValue() {
    assertThat(complete(new Move(Move.Kind.SWAP, 0, 1, A, 0, C)))
        .containsSubsequence("is scanned", "swaps C into A[0], and slot 1", "fence", "colour of B");
    assertThat(scene().stacks().getFirst().slots()).containsExactly("A", "B");
    assertThat(scene().objects().get(1).fields()).containsExactly("C");
  }

  @Test
  void aFailedCompareAndSetRunsEveryHookAndWritesNothing() {
    assertThat(complete(new Move(Move.Kind.COMPARE_AND_SET, 0, 1, A, 0, A)))
        .containsSubsequence("is scanned", "expects C and finds B", "fence", "colour of B");
    assertThat(scene().stacks().getFirst().slots()).containsExactly("A", "B");
    assertThat(scene().objects().get(1).fields()).containsExactly("B");

    assertThat(complete(new Move(Move.Kind.COMPARE_AND_SET, 0, 1, A, 0, A)))
        .contains("as expected");
    assertThat(scene().objects().get(1).fields()).containsExactly("A");
  }

  @Test
  void aCopyLoadsAndThenStoresThroughNoSlot() {
    assertThat(complete(new Move(Move.Kind.COPY, 0, 0, C, 0, NULL, A, 0)))
        .containsSubsequence(
            "reads B from A[0]", "colour of B", "is scanned", "stores B into C[0]", "fence");
    assertThat(scene().stacks().getFirst().slots()).containsExactly("A", "C");
  }

  @Test
  void theSecondCycleStartsFromWhatTheFirstLeft() {
    complete(Move.clear(0, 1));
    complete(Move.onMutator(Move.Kind.SCAN_STACK, 0));
    for (int object : List.of(GLOBALS, A, B)) {
      complete(Move.onObject(Move.Kind.BLACKEN, object));
      while (playthrough.moves().contains(Move.onObject(Move.Kind.SCAN, object))) {
        complete(Move.onObject(Move.Kind.SCAN, object));
      }
    }
    assertThat(complete(Move.FINISH)).contains("The sweep frees C");

    assertThat(complete(playthrough.moves().getFirst())).contains("The next cycle begins");
    assertThat(scene().objects())
        .extracting(Scene.Node::color)
        .containsExactly("gray", "white", "white");
    assertThat(playthrough.moves())
        .contains(
            Move.onMutator(Move.Kind.SCAN_STACK, 0),
            Move.allocate(Move.Kind.ALLOCATE_BLACK, 0, 1, C));
  }

  private Playthrough begin() {
    var heap = new State(layout);
    List.of(A, B, C).forEach(object -> heap.setColor(object, Color.WHITE));
    heap.setField(GLOBALS, 0, A);
    heap.setField(A, 0, B);
    heap.setSlot(0, 0, A);
    heap.setSlot(0, 1, C);
    var program =
        new BarrierProgram(
            new NamedBarrier("telltale", new Telltale(), List.of()), layout, Set.of());
    var rules = new Rules(StackPolicy.ONCE, Color.BLACK, Operations.ALL, 2);
    return new Playthrough(new Machine(layout, program, rules), StoryNames.lettered(layout), heap);
  }

  /** Plays a move and the rest of its operation, and returns their words. */
  private String complete(Move move) {
    int told = playthrough.steps().size();
    playthrough.play(move, 0);
    while (playthrough.moves().contains(Move.onMutator(Move.Kind.CONTINUE, 0))) {
      playthrough.play(Move.onMutator(Move.Kind.CONTINUE, 0), 0);
    }
    return playthrough.steps().stream()
        .skip(told)
        .map(Step::text)
        .collect(Collectors.joining("\n"));
  }

  private Scene scene() {
    return playthrough.steps().getLast().scene();
  }
}
