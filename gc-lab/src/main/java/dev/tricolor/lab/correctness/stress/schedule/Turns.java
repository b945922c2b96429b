package dev.tricolor.lab.correctness.stress.schedule;

import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.harness.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The heap's threads run one at a time, so the chooser alone decides the order of every step. They
 * are virtual threads, which pass the turn without waiting for the operating system.
 *
 * <p>Only the thread that has the turn touches this object's state. A wait that is over, and a
 * safepoint that an idle mutator owes, are no choice: they run at once. So a choice is always an
 * operation or a step, and a schedule still means the same when operations are cut out of it.
 */
public final class Turns implements Interleaver {
  private final Chooser chooser;
  private final List<Actor> actors = new ArrayList<>();
  private final List<Actor> ready = new ArrayList<>();
  private final Thread supervisor = Thread.currentThread();
  private @Nullable LabHeap heap;
  private volatile @Nullable Actor current;
  private volatile boolean active;
  private volatile boolean over;
  private boolean isTestingWaits;
  private long choices;
  private long phases;

  public Turns(Chooser chooser) {
    this.chooser = chooser;
  }

  @Override
  public synchronized Thread start(String name, Runnable body) {
    var actor =
        new Actor(
            name.replaceFirst("^tricolor-", ""),
            self -> Thread.ofVirtual().name(name).unstarted(() -> live(self, body)));
    actors.add(actor);
    actor.thread.start();
    return actor.thread;
  }

  @Override
  public void identify(String name) {
    if (isOn()) {
      self().name = name;
    }
  }

  @Override
  public void begin(LabHeap running) {
    heap = running;
    pass();
  }

  @Override
  public synchronized void end() {
    over = true;
    actors.forEach(actor -> LockSupport.unpark(actor.thread));
  }

  @Override
  public void setActive(boolean on) {
    active = on;
  }

  @Override
  public void newRound() {
    chooser.newRound();
  }

  @Override
  public void before(@Nullable Mutator mutator, Object operation) {
    beginAction(mutator, operation);
  }

  /** What a script has this thread do next, or null if it has ended. */
  public @Nullable Object nextAction(@Nullable Mutator mutator) {
    return beginAction(mutator, null);
  }

  @Override
  public void step() {
    if (active && isOn() && !isTestingWaits) {
      stop(self(), true, null);
    }
  }

  @Override
  public void stepBefore(BooleanSupplier rivalHasStepped) {
    if (active && isOn()) {
      Actor actor = self();
      actor.isExposed = !rivalHasStepped.getAsBoolean();
      step();
      actor.isExposed = false;
    }
  }

  /** To a thread that follows the program, a phase is one more step of its operation. */
  @Override
  public void beforePhase(String name) {
    if (active && isOn()) {
      Actor actor = self();
      actor.isBetweenActions = !actor.followsProgram;
      phases += actor.followsProgram ? 0 : 1;
      actor.action = name;
      stop(actor, true, null);
      actor.isBetweenActions = false;
    }
  }

  @Override
  public long phases() {
    return phases;
  }

  @Override
  public void await(LabHeap running, @Nullable Mutator mutator, BooleanSupplier condition) {
    running.checkRunning();
    Actor actor = self();
    actor.isBetweenActions = true;
    while (!condition.getAsBoolean()) {
      running.checkRunning();
      awaitTurn(() -> condition.getAsBoolean() || owesSafepoint(mutator));
      if (mutator != null) {
        mutator.safepoint();
      }
    }
    actor.isBetweenActions = false;
  }

  /** Lets others run until the condition has held once. False if the heap has stopped instead. */
  public boolean awaitTurn(BooleanSupplier condition) {
    if (isOn() && self().isMutator && !self().isBetweenActions) {
      // In mid-operation a mutator may be slow to wake, and sleep on through its own stack's scan.
      step();
    }
    if (isOn()) {
      stop(self(), false, condition);
    }
    return isOn();
  }

  /** Waits until some other thread has taken a step. */
  public boolean spin() {
    long seen = choices;
    if (isOn()) {
      stop(self(), false, () -> choices != seen);
    }
    return isOn();
  }

  private @Nullable Object beginAction(@Nullable Mutator mutator, @Nullable Object action) {
    if (!active || !isOn()) {
      return action;
    }
    Actor actor = self();
    actor.followsProgram = true;
    actor.isMutator = mutator != null;
    actor.isBetweenActions = true;
    actor.action = action;
    while (!stop(actor, true, () -> owesSafepoint(mutator)) && mutator != null) {
      mutator.safepoint();
    }
    actor.isBetweenActions = false;
    return actor.action;
  }

  private static boolean owesSafepoint(@Nullable Mutator mutator) {
    return mutator != null && LabHeap.isRequested(mutator);
  }

  /** Gives up the turn until it comes back. Returns false if that is because {@code wakes} held. */
  private boolean stop(Actor actor, boolean isReady, @Nullable BooleanSupplier wakes) {
    actor.isReady = isReady;
    actor.wakes = wakes;
    pass();
    awaitOwnTurn(actor);
    boolean wasChosen = actor.isReady;
    actor.isReady = false;
    actor.wakes = null;
    return wasChosen;
  }

  private void live(Actor actor, Runnable body) {
    awaitOwnTurn(actor);
    actor.wakes = null;
    try {
      body.run();
    } finally {
      actor.isBetweenActions |= isOn();
      leave(actor);
    }
  }

  private synchronized void leave(Actor actor) {
    actors.remove(actor);
    if (!over) {
      pass();
    }
  }

  private void awaitOwnTurn(Actor actor) {
    while (!actor.equals(current) && !over) {
      LockSupport.park(this);
    }
  }

  private void pass() {
    Actor next = isOn() ? next() : null;
    if (next == null) {
      current = null;
      LockSupport.unpark(supervisor);
    } else if (!next.equals(current)) {
      current = next;
      LockSupport.unpark(next.thread);
    }
  }

  private @Nullable Actor next() {
    ready.clear();
    for (int i = 0; i < actors.size(); i++) {
      Actor actor = actors.get(i);
      if (wakes(actor)) {
        actor.isReady = false;
        chooser.woken(actor);
        return actor;
      }
      if (actor.isReady) {
        ready.add(actor);
      }
    }
    if (ready.isEmpty()) {
      LabHeap stuck = Objects.requireNonNull(heap);
      stuck.stop(Watchdog.hang(stuck, "every thread waits for another"));
      return null;
    }
    choices++;
    return chooser.choose(ready);
  }

  private boolean wakes(Actor actor) {
    BooleanSupplier condition = actor.wakes;
    isTestingWaits = true;
    boolean holds = condition != null && condition.getAsBoolean();
    isTestingWaits = false;
    return holds;
  }

  private boolean isOn() {
    return !over && heap != null && heap.isRunning();
  }

  /** Once the heap has stopped, nobody has the turn. */
  private Actor self() {
    Actor actor = current;
    if (actor == null) {
      throw new HeapStoppedException(null);
    }
    return actor;
  }
}
