package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Safepoint;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.space.Allocator;

/** What the collector knows of one mutator, and the mutator's side of stopping and going on. */
public final class MutatorState {
  private final int id;
  private final World world;
  private final Threads threads;
  private final Events events;
  private final Safepoint safepoint;
  private final SlotStack stack = new SlotStack();
  private final Inbox inbox;
  private final Allocator allocator;
  private final Access barrierOff;
  private final Access barrierOn;
  private Access access;
  private boolean plain;
  private volatile DelayCause heldFor = DelayCause.PAUSE;

  /** Makes one of a mutator's two accesses. */
  public interface AccessFactory {
    Access create(MutatorState owner, boolean marking);
  }

  MutatorState(
      int id,
      World world,
      Threads threads,
      Events events,
      Allocator allocator,
      AccessFactory accesses) {
    this.id = id;
    this.world = world;
    this.threads = threads;
    this.events = events;
    this.safepoint = new Safepoint(threads);
    this.inbox = new Inbox(world);
    this.allocator = allocator;
    this.barrierOff = accesses.create(this, false);
    this.barrierOn = accesses.create(this, true);
    this.access = barrierOff;
  }

  /** The lowest number that no other mutator had when this one was born. */
  public int id() {
    return id;
  }

  public SlotStack stack() {
    return stack;
  }

  public Inbox inbox() {
    return inbox;
  }

  public Allocator allocator() {
    return allocator;
  }

  /** Good until the next safepoint. */
  public Access access() {
    return access;
  }

  /** Whether {@link #access} only reads and writes, so that a caller may do that itself. */
  public boolean hasPlainAccess() {
    return plain;
  }

  /** A safepoint. */
  public void poll() {
    if (safepoint.isRequested()) {
      stop();
    }
  }

  public boolean isAskedToStop() {
    return safepoint.isRequested();
  }

  /** Lets the collector go on without this mutator, and returns the time. */
  public long block() {
    long start = events.now();
    access.flush();
    safepoint.block();
    return start;
  }

  /** Ends a block that the collector caused. */
  public void unblock(DelayCause cause, long start) {
    safepoint.unblock();
    catchUp();
    events.delayed(id, cause, start);
  }

  /** Ends a block of the mutator's own choosing. Only waiting out a pause is a delay. */
  public void unblock() {
    if (safepoint.tryUnblock()) {
      catchUp();
    } else {
      unblock(heldFor, events.now());
    }
  }

  /** Drops the roots and leaves the world. */
  public void exit() {
    if (!safepoint.isBlocked()) {
      stack.pop(stack.depth());
      block();
    }
    world.remove(this);
    inbox.close();
  }

  public Safepoint safepoint() {
    return safepoint;
  }

  void hold(DelayCause cause) {
    heldFor = cause;
    safepoint.hold();
  }

  /** Answers a request that a poll has seen. */
  public void stop() {
    threads.checkRunning();
    if (safepoint.isBlocked()) {
      throw new IllegalStateException("mutator " + id + " is closed, or inside blocking()");
    }
    DelayCause cause = heldFor;
    unblock(cause, block());
  }

  /** Each mutator applies a pause's changes to itself, so the pause does not have to. */
  private void catchUp() {
    access = world.isMarking() ? barrierOn : barrierOff;
    plain = access instanceof PlainAccess;
    allocator.giveUpUnsweptSpans();
  }
}
