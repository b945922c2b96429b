package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One mutator as a driver sees it: its state, and what it needs to mark and to wait. */
public final class Participant {
  private final MutatorState state;
  private final Cycle cycle;
  private final Parts parts;
  private final BooleanSupplier canSweepOrGoOn = this::canSweepOrGoOn;
  private @Nullable Marker assistant;
  private long awaitedCycle;

  public Participant(MutatorState state, Cycle cycle, Parts parts) {
    this.state = state;
    this.cycle = cycle;
    this.parts = parts;
  }

  MutatorState state() {
    return state;
  }

  Marker assistant() {
    if (assistant == null) {
      assistant = parts.markers().newAssistant();
    }
    return assistant;
  }

  /** While blocked: waits until this cycle is complete, and sweeps when it can. */
  void awaitCycle(long number) {
    awaitedCycle = number;
    while (cycle.completed() < number) {
      cycle.sweepAll();
      cycle.ended().await(canSweepOrGoOn);
    }
  }

  /** While running: waits if allocation has outrun the sweep, which sets the next trigger. */
  void awaitOverdueSweep() {
    if (cycle.ledger().isSweepOverdue()) {
      long number = cycle.started();
      long start = state.block();
      awaitCycle(number);
      state.unblock(DelayCause.MEMORY_WAIT, start);
    }
  }

  private boolean canSweepOrGoOn() {
    return cycle.completed() >= awaitedCycle || parts.sweeper().hasUnclaimedSpans();
  }
}
