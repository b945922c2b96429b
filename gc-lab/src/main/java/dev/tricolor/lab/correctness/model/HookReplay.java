package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one operation from its start, answers the barrier's calls from a history, and stops it at
 * the first call that the history does not have. That is how Java code is run one step at a time.
 */
final class HookReplay implements BarrierContext {
  private static final int MAX_CALLS = 100;

  private final Barrier barrier;
  private final CallHistory history;
  private final Numbering numbering;
  private final List<Call> calls = new ArrayList<>();
  private boolean stopped;
  private @Nullable String mistake;

  HookReplay(Barrier barrier, CallHistory history, Numbering numbering) {
    this.barrier = barrier;
    this.history = history;
    this.numbering = numbering;
  }

  /** The calls that the operation made, and the rule that it broke, if any. */
  record Run(List<Call> calls, @Nullable String mistake) {}

  Run run() {
    try {
      perform(history.operation());
    } catch (RuntimeException | Error thrown) {
      // Whatever the barrier makes of being stopped is no part of its behaviour.
      if (!stopped) {
        throw thrown;
      }
    }
    return new Run(calls, mistake);
  }

  /** The hooks and the write, in the order in which a real mutator runs them. */
  private void perform(Operation operation) {
    FieldAccess access = operation.access();
    switch (operation.kind()) {
      case LOAD -> afterLoad(access);
      case STORE -> write(Call.Kind.STORE, operation);
      case COPY -> {
        afterLoad(operation.source());
        write(Call.Kind.STORE, operation);
      }
      case SWAP, COMPARE_AND_SET -> {
        // Every hook runs even if a compare-and-set fails.
        boolean isSwap = operation.kind() == Move.Kind.SWAP;
        int found = write(isSwap ? Call.Kind.SWAP : Call.Kind.COMPARE_AND_SET, operation);
        afterLoad(new FieldAccess(access.holder(), access.field(), found));
      }
      default -> throw new IllegalArgumentException(operation + " runs no barrier");
    }
  }

  private void afterLoad(FieldAccess access) {
    barrier.afterLoad(
        this,
        numbering.address(access.holder()),
        numbering.firstField() + access.field(),
        numbering.address(access.value()));
  }

  private int write(Call.Kind kind, Operation operation) {
    FieldAccess access = operation.access();
    long holder = numbering.address(access.holder());
    int field = numbering.firstField() + access.field();
    long value = numbering.address(access.value());
    barrier.beforeStore(this, holder, field, value);
    int found =
        ask(new Call(kind, access.holder(), access.field(), access.value(), operation.expected()));
    barrier.afterStore(this, holder, field, value);
    return found;
  }

  @Override
  public long read(long holder, int field) {
    require(holder != NULL, "reads a field of null");
    return numbering.address(ask(Call.Kind.READ, holder, field - numbering.firstField()));
  }

  @Override
  public Color color(long object) {
    require(barrier.usesColors(), "calls color() although its usesColors() returns false");
    return object == NULL ? Color.BLACK : State.COLORS.get(ask(Call.Kind.COLOR, object, 0));
  }

  @Override
  public void shade(long object) {
    if (object != NULL) {
      ask(Call.Kind.SHADE, object, 0);
    }
  }

  @Override
  public void regray(long object) {
    require(barrier.usesColors(), "calls regray() although its usesColors() returns false");
    if (object != NULL) {
      ask(Call.Kind.REGRAY, object, 0);
    }
  }

  @Override
  public boolean stackScanned() {
    return ask(Call.Kind.STACK_SCANNED, NULL, 0) != 0;
  }

  @Override
  public void fence() {
    ask(Call.Kind.FENCE, NULL, 0);
  }

  private int ask(Call.Kind kind, long address, int field) {
    return ask(new Call(kind, numbering.reference(address), field));
  }

  private int ask(Call call) {
    require(
        calls.size() < MAX_CALLS,
        "seems to loop for ever: it made over " + MAX_CALLS + " calls in one operation");
    int index = calls.size();
    calls.add(call);
    if (index == history.calls().size() || !call.equals(history.calls().get(index))) {
      throw stop();
    }
    return history.answers().get(index);
  }

  private void require(boolean rule, String otherwise) {
    if (!stopped && !rule) {
      mistake = otherwise;
    }
    if (stopped || !rule) {
      throw stop();
    }
  }

  private Stop stop() {
    stopped = true;
    return new Stop();
  }

  /** Unwinds the barrier. An error, so that it passes a {@code catch (Exception e)}. */
  private static final class Stop extends Error {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }
}
