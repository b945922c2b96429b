package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.BarrierProgram.IDLE;
import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;
import static java.util.Objects.requireNonNullElse;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.Move.Kind;
import dev.tricolor.lab.harness.NamedBarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rules: which steps are possible in a state, and what each does.
 *
 * <p>Markers have no identity. Each object remembers how far its own scan has come, so the rules
 * cover any number of markers, taking gray objects in any order and in batches of any size.
 */
public final class Machine {
  final StateLayout layout;
  final StackPolicy stacks;
  final BarrierProgram program;

  /**
   * A barrier that uses in a way that is not {@code expected} causes {@link ValueUse.Unexpected}.
   */
  public Machine(
      StateLayout layout, NamedBarrier barrier, StackPolicy stacks, Set<ValueUse> expected) {
    this.layout = layout;
    this.stacks = stacks;
    program = new BarrierProgram(new BarrierProbe(barrier, layout, expected));
  }

  public StateLayout layout() {
    return layout;
  }

  /** The state after the first pause, given a heap of white objects. */
  public State firstPause(State heap) {
    State state = heap.copy();
    state.setColor(GLOBALS, Color.GRAY);
    if (stacks == StackPolicy.SNAPSHOT) {
      scanEveryStack(state);
    }
    return state;
  }

  /**
   * Every step that is possible. Among equally short losses, a search reports the earlier moves.
   */
  public List<Move> moves(State state) {
    List<Move> moves = new ArrayList<>();
    boolean canFinish = true;
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      addMutatorMoves(state, mutator, moves);
      canFinish &= state.point(mutator) == IDLE && state.isStackScanned(mutator);
    }
    for (int object = GLOBALS; object < layout.references(); object++) {
      if (state.isBeingScanned(object) || state.color(object) == Color.GRAY) {
        moves.add(Move.onObject(state.isBeingScanned(object) ? Kind.SCAN : Kind.BLACKEN, object));
        canFinish = false;
      }
    }
    if (canFinish) {
      moves.add(Move.FINISH);
    }
    return moves;
  }

  private void addMutatorMoves(State state, int mutator, List<Move> moves) {
    if (!state.buffer(mutator).isEmpty()) {
      moves.add(Move.onMutator(Kind.DRAIN, mutator));
    }
    if (state.point(mutator) != IDLE) {
      moves.add(Move.onMutator(Kind.CONTINUE, mutator));
      return;
    }
    if (!state.isStackScanned(mutator)) {
      moves.add(Move.onMutator(Kind.SCAN_STACK, mutator));
    }
    addOperations(state, mutator, moves);
  }

  /** Everything that a program could do next with the references that it holds. */
  private void addOperations(State state, int mutator, List<Move> moves) {
    List<Integer> values = new ArrayList<>(List.of(NULL));
    int unborn = firstUnborn(state);
    for (int slot = 0; slot < layout.slots(); slot++) {
      int held = state.slot(mutator, slot);
      if (!values.contains(held)) {
        values.add(held);
      }
      if (held != NULL) {
        moves.add(Move.clear(mutator, slot));
      }
      if (unborn != NULL) {
        moves.add(Move.allocate(mutator, slot, unborn));
      }
    }
    for (int held : values) {
      int holder = held == NULL ? GLOBALS : held;
      for (int field = 0; field < layout.fields(holder); field++) {
        for (int slot = 0; slot < layout.slots(); slot++) {
          moves.add(Move.load(mutator, slot, holder, field));
        }
        for (int value : values) {
          moves.add(Move.store(mutator, holder, field, value));
        }
      }
    }
  }

  private int firstUnborn(State state) {
    for (int object = FIRST_OBJECT; object < layout.references(); object++) {
      if (state.color(object) == null) {
        return object;
      }
    }
    return NULL;
  }

  /** The state that one of {@link #moves} leads to. */
  public State after(State before, Move move) {
    State state = before.copy();
    int mutator = move.mutator();
    switch (move.kind()) {
      case BLACKEN -> blacken(state, move.object());
      case SCAN -> scan(state, move.object());
      case SCAN_STACK -> scanStack(state, mutator);
      case FINISH -> lastPause(state);
      case LOAD -> {
        int value = state.read(mutator, move.object(), move.field());
        // No stack is scanned during an operation, so the slot may as well be filled first.
        state.setSlot(mutator, move.slot(), value);
        state.setPoint(
            mutator, program.start(false, new FieldAccess(move.object(), move.field(), value)));
      }
      case STORE, CONTINUE -> call(state, mutator, pointOf(before, move));
      case CLEAR -> state.setSlot(mutator, move.slot(), NULL);
      case ALLOCATE -> {
        state.setColor(move.object(), Color.BLACK);
        state.setSlot(mutator, move.slot(), move.object());
      }
      case DRAIN -> state.drainOldest(mutator);
    }
    return state;
  }

  /** The point whose call a {@code STORE} or a {@code CONTINUE} makes. */
  int pointOf(State state, Move move) {
    return move.kind() == Kind.STORE
        ? program.start(true, new FieldAccess(move.object(), move.field(), move.value()))
        : state.point(move.mutator());
  }

  private void call(State state, int mutator, int point) {
    Call call = program.nextCall(point);
    int answer = 0;
    switch (call.kind()) {
      case READ -> answer = state.read(mutator, call.object(), call.field());
      case COLOR ->
          answer =
              State.COLORS.indexOf(requireNonNullElse(state.color(call.object()), Color.BLACK));
      case STACK_SCANNED -> answer = state.isStackScanned(mutator) ? 1 : 0;
      case SHADE -> shade(state, call.object());
      case REGRAY -> regray(state, call.object());
      case FENCE -> state.drain(mutator);
      case STORE -> state.write(mutator, program.history(point).access());
    }
    state.setPoint(mutator, program.resume(point, answer));
  }

  private void blacken(State state, int object) {
    state.setColor(object, Color.BLACK);
    state.setUnread(object, layout.fields(object));
  }

  private void scan(State state, int object) {
    if (state.found(object) != NULL) {
      shade(state, state.found(object));
      state.setFound(object, NULL);
      return;
    }
    int target = state.field(object, layout.fields(object) - state.unread(object));
    state.setUnread(object, state.unread(object) - 1);
    // Nothing turns white again, so shading any other target could never have an effect.
    state.setFound(object, state.isWhite(target) ? target : NULL);
  }

  private void scanStack(State state, int mutator) {
    state.drain(mutator);
    state.setStackScanned(mutator);
    for (int slot = 0; slot < layout.slots(); slot++) {
      shade(state, state.slot(mutator, slot));
    }
  }

  private void scanEveryStack(State state) {
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      scanStack(state, mutator);
    }
  }

  private void lastPause(State state) {
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      state.drain(mutator);
    }
    if (stacks == StackPolicy.RESCAN) {
      scanEveryStack(state);
      for (int object = GLOBALS; object < layout.references(); object++) {
        markFrom(state, object);
      }
    }
  }

  private void markFrom(State state, int object) {
    if (object != NULL && state.color(object) == Color.GRAY) {
      state.setColor(object, Color.BLACK);
      for (int field = 0; field < layout.fields(object); field++) {
        shade(state, state.field(object, field));
        markFrom(state, state.field(object, field));
      }
    }
  }

  private static void shade(State state, int reference) {
    if (state.isWhite(reference)) {
      state.setColor(reference, Color.GRAY);
    }
  }

  private static void regray(State state, int object) {
    if (state.color(object) == Color.BLACK) {
      state.setColor(object, Color.GRAY);
    }
  }
}
