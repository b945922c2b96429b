package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import org.jspecify.annotations.Nullable;

/** One mutator as a driver sees it: its state, and what it needs to mark and to wait. */
public final class Participant {
  private final MutatorState state;
  private final Cycle cycle;
  private final Parts parts;
  private final CycleWait wait;
  private @Nullable Marker assistant;

  public Participant(MutatorState state, Cycle cycle, Parts parts) {
    this.state = state;
    this.cycle = cycle;
    this.parts = parts;
    this.wait = new CycleWait(cycle, parts.sweeper());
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

  /** While running: starts the cycle that is due, unless another thread has. */
  void startCycle(Driver driver) {
    long seen = cycle.started();
    long start = state.block();
    driver.start(seen, false);
    state.unblock(DelayCause.PAUSE, start);
  }

  /** While blocked: returns when this cycle is complete. */
  void awaitCycle(long number) {
    wait.until(number);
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
}
