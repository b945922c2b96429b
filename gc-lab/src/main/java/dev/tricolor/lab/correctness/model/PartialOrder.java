package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.BarrierProgram.IDLE;
import static dev.tricolor.lab.correctness.model.StateLayout.GLOBALS;
import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.core.barrier.Color;
import java.util.List;

/**
 * Tries one order of steps whose order cannot matter.
 *
 * <p>A thread that has begun an operation or a scan must finish it before marking can end. If no
 * other thread can tell when its next step happens, or could tell when its last one did, every loss
 * can be rearranged to take the next step now, and gets no longer. So no other step is tried.
 */
public final class PartialOrder {
  private final Machine machine;
  private final BarrierProgram program;
  private final boolean regrays;
  private final boolean seesShading;
  private final boolean seesBlackening;
  private final boolean buffersStores;

  public PartialOrder(Machine machine) {
    this.machine = machine;
    program = machine.program;
    regrays = program.mayCall(Call.Kind.REGRAY, point -> true);
    seesShading = program.mayCall(Call.Kind.COLOR, point -> tellsFromGray(point, Color.WHITE));
    seesBlackening =
        regrays || program.mayCall(Call.Kind.COLOR, point -> tellsFromGray(point, Color.BLACK));
    buffersStores = program.mayCall(Call.Kind.STORE, point -> !isFence(program.resume(point, 0)));
  }

  /** Enough of the machine's moves to reach a shortest loss. */
  public List<Move> moves(State state) {
    for (int mutator = 0; mutator < machine.layout.mutators(); mutator++) {
      if (state.point(mutator) != IDLE && operationGoesOnAtOnce(state, mutator)) {
        return List.of(Move.onMutator(Move.Kind.CONTINUE, mutator));
      }
    }
    for (int object = GLOBALS; object < machine.layout.references(); object++) {
      if (scanGoesOnAtOnce(state, object)) {
        return List.of(Move.onObject(Move.Kind.SCAN, object));
      }
    }
    return machine.moves(state);
  }

  private boolean operationGoesOnAtOnce(State state, int mutator) {
    int point = state.point(mutator);
    Call call = program.nextCall(point);
    return switch (call.kind()) {
      case SHADE -> shadeIsUnseen(state, call.object());
      // Nothing turns white again, and only a barrier turns black to gray.
      case COLOR ->
          !state.isWhite(call.object())
              && (!tellsFromGray(point, Color.BLACK)
                  || (!regrays && state.color(call.object()) == Color.BLACK));
      // If a fence follows every store, the store could have waited until just before it.
      case FENCE -> state.buffered(mutator) == 0 || !buffersStores;
      // No stack is scanned during an operation.
      case STACK_SCANNED -> true;
      case STORE -> state.buffered(mutator) < machine.layout.bufferSize() && buffersStores;
      case READ, REGRAY, SWAP, COMPARE_AND_SET -> false;
    };
  }

  private boolean scanGoesOnAtOnce(State state, int object) {
    if (state.found(object) != NULL) {
      return shadeIsUnseen(state, state.found(object));
    }
    // Turning the object black could have waited until just before the first read.
    return !seesBlackening && state.unread(object) == machine.layout.fields(object);
  }

  private boolean shadeIsUnseen(State state, int object) {
    return !seesShading || !state.isWhite(object);
  }

  private boolean tellsFromGray(int point, Color color) {
    return program.tellsApart(point, color.ordinal(), Color.GRAY.ordinal());
  }

  private boolean isFence(int point) {
    return point != IDLE && program.nextCall(point).kind() == Call.Kind.FENCE;
  }
}
