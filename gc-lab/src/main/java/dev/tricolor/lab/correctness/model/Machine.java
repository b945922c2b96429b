package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.BarrierProgram.IDLE;
import static dev.tricolor.lab.correctness.model.StateLayout.FIRST_OBJECT;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;
import static java.util.Objects.requireNonNullElse;

import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.Move.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rules: which steps are possible in a state, and what each does.
 *
 * <p>Markers have no identity. Each object remembers how far its own scan has come, so the rules
 * cover any number of markers, taking gray objects in any order and in batches of any size.
 */
public final class Machine {
  final StateLayout layout;
  final Rules rules;
  final BarrierProgram program;

  public Machine(StateLayout layout, BarrierProgram program, Rules rules) {
    this.layout = layout;
    this.program = program;
    this.rules = rules;
  }

  public StateLayout layout() {
    return layout;
  }

  /** The state after the first pause, given a heap of white objects. */
  public State firstPause(State heap) {
    State state = heap.copy();
    beginMarking(state);
    return state;
  }

  /** False once the last cycle has ended, or has no white object and can get none. */
  public boolean canLose(State state) {
    if (!isLastCycle(state)) {
      return true;
    }
    return !state.hasEnded()
        && (state.hasWhiteObject()
            || (rules.newborn() == Color.WHITE && firstUnborn(state) != NULL));
  }

  boolean isLastCycle(State state) {
    return state.cycle() == rules.cycles() - 1;
  }

  /**
   * Every step that is possible. Among equally short losses, a search reports the earlier moves.
   */
  public List<Move> moves(State state) {
    if (state.hasEnded()) {
      return isLastCycle(state) ? List.of() : List.of(Move.onObject(Kind.NEXT_CYCLE, NULL));
    }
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
    if (state.buffered(mutator) > 0) {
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
    if (rules.operations() == Operations.ALL) {
      addCompoundOperations(state, mutator, moves);
    }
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
      if (unborn != NULL && rules.newborn() == Color.WHITE) {
        moves.add(Move.allocate(Kind.ALLOCATE_WHITE, mutator, slot, unborn));
      }
      if (unborn != NULL) {
        moves.add(Move.allocate(Kind.ALLOCATE_BLACK, mutator, slot, unborn));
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

  /** As in the real mutator, their operands are in slots, so they cannot touch the globals. */
  private void addCompoundOperations(State state, int mutator, List<Move> moves) {
    int[] slots =
        IntStream.range(0, layout.slots())
            .filter(slot -> state.slotOf(mutator, state.slot(mutator, slot)) == slot)
            .toArray();
    for (int holderSlot : slots) {
      int holder = state.slot(mutator, holderSlot);
      for (int field = 0; holder != NULL && field < layout.fields(holder); field++) {
        for (int slot : slots) {
          int held = state.slot(mutator, slot);
          moves.add(new Move(Kind.SWAP, mutator, slot, holder, field, held));
          for (int expected : slots) {
            moves.add(new Move(Kind.COMPARE_AND_SET, mutator, expected, holder, field, held));
          }
          for (int from = 0; held != NULL && from < layout.fields(held); from++) {
            moves.add(new Move(Kind.COPY, mutator, 0, holder, field, NULL, held, from));
          }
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
      case NEXT_CYCLE -> nextCycle(state);
      case LOAD -> {
        Operation load = operation(before, move);
        // No stack is scanned during an operation, so the slot may as well be filled first.
        state.setSlot(mutator, move.slot(), load.access().value());
        state.setPoint(mutator, program.start(load));
      }
      case COPY -> state.setPoint(mutator, pointOf(before, move));
      case STORE, SWAP, COMPARE_AND_SET, CONTINUE -> call(state, mutator, pointOf(before, move));
      case CLEAR -> state.setSlot(mutator, move.slot(), NULL);
      case ALLOCATE_BLACK, ALLOCATE_WHITE -> {
        state.setColor(
            move.object(), move.kind() == Kind.ALLOCATE_WHITE ? Color.WHITE : Color.BLACK);
        state.setSlot(mutator, move.slot(), move.object());
      }
      case DRAIN -> state.drainOldest(mutator);
    }
    return state;
  }

  /** The point at which a mutator's move takes up its operation. */
  int pointOf(State state, Move move) {
    return move.kind() == Kind.CONTINUE
        ? state.point(move.mutator())
        : program.start(operation(state, move));
  }

  private static Operation operation(State state, Move move) {
    int mutator = move.mutator();
    int value =
        switch (move.kind()) {
          case LOAD -> state.read(mutator, move.object(), move.field());
          case COPY -> state.read(mutator, move.source(), move.sourceField());
          default -> move.value();
        };
    var access = new FieldAccess(move.object(), move.field(), value);
    return new Operation(
        move.kind(),
        access,
        move.kind() == Kind.COMPARE_AND_SET ? state.slot(mutator, move.slot()) : NULL,
        move.kind() == Kind.COPY
            ? new FieldAccess(move.source(), move.sourceField(), value)
            : access);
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
      case STORE -> state.write(mutator, call.access());
      case SWAP, COMPARE_AND_SET -> answer = exchange(state, mutator, call);
    }
    state.setPoint(mutator, program.resume(point, answer));
  }

  /** An atomic instruction drains the store buffer, whether or not it writes. */
  private static int exchange(State state, int mutator, Call call) {
    state.drain(mutator);
    int found = state.field(call.object(), call.field());
    boolean isSwap = call.kind() == Call.Kind.SWAP;
    if (isSwap || found == call.expected()) {
      state.setField(call.object(), call.field(), call.value());
    }
    // Slots that hold the same are interchangeable, so the point need not remember which it was.
    state.setSlot(mutator, state.slotOf(mutator, isSwap ? call.value() : call.expected()), found);
    return found;
  }

  private void beginMarking(State state) {
    state.setColor(GLOBALS, Color.GRAY);
    if (rules.stacks() == StackPolicy.SNAPSHOT) {
      scanEveryStack(state);
    }
  }

  private void nextCycle(State state) {
    for (int object = FIRST_OBJECT; object < layout.references(); object++) {
      if (state.color(object) == Color.BLACK) {
        state.setColor(object, Color.WHITE);
      } else {
        state.free(object);
      }
    }
    for (int mutator = 0; mutator < layout.mutators(); mutator++) {
      state.setStackScanned(mutator, false);
    }
    state.advancePhase();
    beginMarking(state);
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
    state.setStackScanned(mutator, true);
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
    state.advancePhase();
    if (rules.stacks() == StackPolicy.RESCAN) {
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
