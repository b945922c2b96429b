package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.BarrierProgram.IDLE;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.lab.door.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One path through a machine, recorded as steps that people can read. */
public final class Playthrough {
  private final Machine machine;
  private final StateLayout layout;
  private final StoryNames storyNames;
  private final List<Step> steps = new ArrayList<>();

  /** The rules let any marker take any gray object. Deques only show where each one waits. */
  private final List<List<Integer>> deques = new ArrayList<>();

  private State state;

  /** Begins with the first pause, on a heap of white objects. */
  public Playthrough(Machine machine, StoryNames storyNames, State heap) {
    this.machine = machine;
    this.layout = machine.layout;
    this.storyNames = storyNames;
    state = machine.firstPause(heap);
    IntStream.range(0, storyNames.markers()).forEach(marker -> deques.add(new ArrayList<>()));
    addStep("collector", new Narrator(machine, storyNames, heap, state).firstPause(), 0);
  }

  public List<Move> moves() {
    return machine.moves(state);
  }

  /** Makes one of {@link #moves}. Whatever it turns gray joins the deque of {@code marker}. */
  public void play(Move move, int marker) {
    if (!moves().contains(move)) {
      throw new IllegalArgumentException(move + " is not possible now");
    }
    State before = state;
    state = machine.after(before, move);
    String text = new Narrator(machine, storyNames, before, state).tell(move, marker, owner(move));
    addStep(actor(move), text, marker);
  }

  /** The first pause, and then a step for each move. */
  public List<Step> steps() {
    return List.copyOf(steps);
  }

  /** The gray objects that wait for a marker, oldest first. */
  public List<Integer> deque(int marker) {
    return List.copyOf(deques.get(marker));
  }

  public StoryNames storyNames() {
    return storyNames;
  }

  private int owner(Move move) {
    return IntStream.range(0, deques.size())
        .filter(marker -> deques.get(marker).contains(move.object()))
        .findFirst()
        .orElse(0);
  }

  private static String actor(Move move) {
    return switch (move.kind()) {
      case BLACKEN, SCAN -> "marker";
      case SCAN_STACK, FINISH, NEXT_CYCLE -> "collector";
      default -> "mutator";
    };
  }

  private void addStep(String actor, String text, int marker) {
    deques.forEach(deque -> deque.removeIf(object -> state.color(object) != Color.GRAY));
    objects()
        .filter(object -> state.color(object) == Color.GRAY)
        .filter(object -> deques.stream().noneMatch(deque -> deque.contains(object)))
        .forEach(deques.get(marker)::add);
    var scene =
        new Scene(
            objects().mapToObj(this::node).toList(),
            IntStream.range(0, layout.mutators()).mapToObj(this::stack).toList(),
            IntStream.range(0, storyNames.markers()).mapToObj(this::waiting).toList());
    steps.add(new Step(actor, text, scene));
  }

  private IntStream objects() {
    return IntStream.range(GLOBALS, layout.references()).filter(o -> state.color(o) != null);
  }

  private Scene.Node node(int object) {
    return new Scene.Node(
        storyNames.object(object),
        Labels.of(Objects.requireNonNull(state.color(object))),
        names(layout.fields(object), field -> state.field(object, field)),
        note(object));
  }

  private @Nullable String note(int object) {
    if (!state.hasEnded()) {
      return state.isBeingScanned(object) ? "scanning" : null;
    }
    if (state.isWhite(object)) {
      return Arrays.binarySearch(state.lost(), object) >= 0 ? "lost" : "freed";
    }
    return state.reachable().get(object) ? null : "floating";
  }

  private Scene.Stack stack(int mutator) {
    return new Scene.Stack(
        storyNames.mutator(mutator),
        state.isStackScanned(mutator),
        names(layout.slots(), slot -> state.slot(mutator, slot)),
        state.buffer(mutator).stream().map(storyNames::store).toList(),
        state.point(mutator) == IDLE ? null : doing(machine.program.history(state.point(mutator))));
  }

  private String doing(CallHistory history) {
    FieldAccess access = history.operation().access();
    return switch (history.operation().kind()) {
      case LOAD -> "loading " + storyNames.field(access.holder(), access.field());
      case SWAP -> "swapping " + storyNames.store(access);
      case COPY -> "copying " + storyNames.store(access);
      default -> "storing " + storyNames.store(access);
    };
  }

  private Scene.Deque waiting(int marker) {
    return new Scene.Deque(
        storyNames.marker(marker), deques.get(marker).stream().map(storyNames::object).toList());
  }

  private List<@Nullable String> names(int count, IntUnaryOperator references) {
    List<@Nullable String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int reference = references.applyAsInt(i);
      names.add(reference == NULL ? null : storyNames.object(reference));
    }
    return names;
  }
}
