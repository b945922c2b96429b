package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.mark.Markers;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.space.Sweeper;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * The steps of a collection, which a {@link Driver} puts in order. A {@code pause} method stops the
 * world and a {@code concurrent} one does not. A mutator calls either only while it is blocked.
 */
public final class Cycle {
  /** Where the collector is. It changes under the world's lock, except when a sweep ends. */
  public enum Phase {
    MARKING,
    SWEEPING,
    IDLE
  }

  private static final Phase[] PHASES = Phase.values();

  private final Parts parts;
  private final World world;
  private final Markers markers;
  private final Roots roots;
  private final Scheduler scheduler;
  private final StackPolicy stacks;
  private final Ledger ledger;
  private final Signal ended;
  private final BooleanSupplier sweepIsDone = this::onlyThePauseIsOutstanding;

  // The sweep, and the pause that led to it. Whichever ends last completes the cycle.
  private final AtomicInteger outstanding = new AtomicInteger();

  // The cycle number and the phase in one word, so that "complete" and "idle" are seen together.
  private final AtomicLong progress = new AtomicLong(Phase.IDLE.ordinal());

  public Cycle(Parts parts, StackPolicy stacks) {
    this.parts = parts;
    this.world = parts.world();
    this.markers = parts.markers();
    this.roots = parts.roots();
    this.scheduler = parts.threads().scheduler();
    this.stacks = stacks;
    this.ledger = new Ledger(parts);
    this.ended = new Signal(parts.threads());
  }

  public Phase phase() {
    return PHASES[(int) (progress.get() % PHASES.length)];
  }

  public long started() {
    return progress.get() / PHASES.length;
  }

  public long completed() {
    return (progress.get() - Phase.IDLE.ordinal()) / PHASES.length;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Signalled when a sweep may begin, and when a cycle completes. */
  public Signal ended() {
    return ended;
  }

  /** Turns the barrier on, unless a cycle has been started since {@code seen} was. */
  public boolean pauseStartMarking(long seen, boolean forced) {
    if (!lockIfIdleAfter(seen)) {
      return false;
    }
    beginMarking(world.stopAll(DelayCause.PAUSE), forced);
    if (stacks == StackPolicy.SNAPSHOT) {
      roots.scanMailboxes();
      roots.scanAllStacks();
    }
    resume(PauseKind.MARK_START);
    return true;
  }

  /** Scans each stack that the first pause did not, stopping only its own mutator. */
  void concurrentScanRoots() {
    roots.scanMailboxes();
    roots.flush();
    for (MutatorState mutator : world.mutators()) {
      if (!mutator.stack().isScanned()) {
        scheduler.reach(Point.BEFORE_STACK_SCAN);
        world.lock();
        world.stop(mutator, DelayCause.STACK_SCAN);
        roots.scanStack(mutator);
        world.resume(mutator);
        world.unlock();
        roots.flush();
      }
    }
  }

  /** Marks until a round of flushing every mutator's buffer brings nothing new. */
  void concurrentMark() {
    do {
      markers.drain();
    } while (flushEachMutator());
  }

  /** Turns the barrier off and starts the sweep, or returns false if there is work left. */
  boolean pauseEndMarking() {
    scheduler.reach(Point.BEFORE_LAST_PAUSE);
    world.lock();
    // Stopping flushes every buffer, and ends every assist.
    world.stopAll(DelayCause.PAUSE);
    if (stacks != StackPolicy.RESCAN && !markers.isQuiescent()) {
      resume(PauseKind.MARK_RETRY);
      return false;
    }
    endMarkingAndResume();
    return true;
  }

  /** An incremental step: scans one stack, or marks {@code budget} bytes, or ends marking. */
  public void pauseStep(long budget) {
    world.lock();
    if (phase() != Phase.MARKING) {
      world.unlock();
      return;
    }
    world.stopAll(DelayCause.STEP);
    if (roots.scanNextStack() || markers.hasWork()) {
      markers.step(budget);
      resume(PauseKind.STEP);
    } else {
      endMarkingAndResume();
    }
  }

  /**
   * A whole collection in one pause, unless a cycle has been started since {@code seen} was.
   *
   * @param whileStopped runs after the sweep, before any other mutator can take the room
   */
  public boolean pauseCollect(long seen, boolean forced, Runnable whileStopped) {
    if (!lockIfIdleAfter(seen)) {
      return false;
    }
    beginMarking(world.stopAll(DelayCause.PAUSE), forced);
    roots.scanMailboxes();
    roots.scanAllStacks();
    roots.flush();
    markers.drain();
    endMarking();
    startSweep();
    sweepAll();
    ended.await(sweepIsDone);
    whileStopped.run();
    resume(PauseKind.FULL);
    settle();
    return true;
  }

  /** Sweeps a few spans, or returns false if all are swept or being swept. Any thread may. */
  public boolean sweepSome() {
    scheduler.reach(Point.BEFORE_SWEEP);
    Sweeper.Progress swept = parts.sweeper().sweepSome();
    if (swept == Sweeper.Progress.FINISHED) {
      settle();
    }
    return swept != Sweeper.Progress.NOTHING_TO_CLAIM;
  }

  void sweepAll() {
    while (sweepSome()) {
      parts.threads().checkRunning();
    }
  }

  /** Gives spare spans back to the system, until a new cycle needs this thread. */
  public void releaseSpareSpans() {
    while (parts.space().pool().releaseSome() && phase() == Phase.IDLE) {
      parts.threads().checkRunning();
    }
  }

  private boolean lockIfIdleAfter(long seen) {
    world.lock();
    if (phase() == Phase.IDLE && started() == seen) {
      return true;
    }
    world.unlock();
    return false;
  }

  private void beginMarking(long time, boolean forced) {
    ledger.markingStarted(time, forced);
    roots.begin();
    world.setMarking(true);
    enterNextPhase();
  }

  private boolean flushEachMutator() {
    scheduler.reach(Point.BEFORE_FLUSH_ROUND);
    long published = markers.shared().published();
    world.lock();
    for (MutatorState mutator : world.mutators()) {
      world.stop(mutator, DelayCause.FLUSH);
      world.resume(mutator);
    }
    world.unlock();
    return markers.shared().published() != published;
  }

  private void endMarkingAndResume() {
    long published = markers.shared().published();
    if (stacks == StackPolicy.RESCAN) {
      roots.scanAllStacks();
    }
    roots.rescanObjects();
    roots.flush();
    if (stacks == StackPolicy.RESCAN || markers.shared().published() != published) {
      markers.drain();
    }
    endMarking();
    resume(PauseKind.MARK_END);
    startSweep();
    settle();
  }

  private void endMarking() {
    ledger.markingEnded();
    Verification verification = parts.verification();
    if (verification != null) {
      verification.check(started(), roots.globals());
    }
    world.setMarking(false);
    parts.space().advanceEpoch();
    parts.weaks().beginClearing();
    outstanding.set(2);
    enterNextPhase();
  }

  private void startSweep() {
    // Mutators at the heap limit are waiting there for work, which will not come now.
    markers.changed().signal();
    scheduler.reach(Point.BEFORE_WEAK_CLEARING);
    parts.weaks().clear();
    roots.forgetCondemned();
    parts.sweeper().start();
  }

  private void resume(PauseKind kind) {
    ledger.paused(kind, world.resumeAll(kind));
    world.unlock();
  }

  private void enterNextPhase() {
    progress.incrementAndGet();
  }

  private boolean onlyThePauseIsOutstanding() {
    return outstanding.get() == 1;
  }

  private void settle() {
    if (outstanding.decrementAndGet() == 0) {
      ledger.swept(started());
      enterNextPhase();
    }
    ended.signal();
  }
}
