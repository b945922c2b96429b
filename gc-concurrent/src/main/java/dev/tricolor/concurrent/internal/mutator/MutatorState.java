package dev.tricolor.concurrent.internal.mutator;

import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;

/** What the collector knows of one mutator, and the mutator's side of stopping and going on. */
public class MutatorState extends SlotStack {
  protected Access access;

  protected boolean leaving;

  // Whether it would be running but for a pause, and the last standstill that counted on it.
  volatile boolean waitsOutPause;
  long owedStandstill;

  private final int id;
  private final World world;
  private final Inbox inbox;
  private final Access barrierOff;
  private final Access barrierOn;
  private final AtomicLong requests = new AtomicLong();
  private volatile Thread thread = Thread.currentThread();
  private volatile DelayCause heldFor = DelayCause.PAUSE;

  /** Makes one of a mutator's two accesses. */
  public interface AccessFactory {
    Access create(MutatorState owner, boolean marking);
  }

  /** It starts out blocked. */
  public MutatorState(int id, World world, AccessFactory accesses) {
    super(world.threads());
    this.id = id;
    this.world = world;
    this.inbox = new Inbox(world);
    this.barrierOff = accesses.create(this, false);
    this.barrierOn = accesses.create(this, true);
    this.access = barrierOff;
  }

  /** No other mutator has it at the same time. */
  public final int id() {
    return id;
  }

  public final Inbox inbox() {
    return inbox;
  }

  /** Good until the next safepoint. */
  public final Access access() {
    return access;
  }

  /** Whether it has been closed, and is at most paying its last debts. */
  public final boolean isLeaving() {
    return leaving;
  }

  /** How often it has been asked to stop. */
  public final long requests() {
    return requests.getOpaque();
  }

  /** The thread that last ran it. */
  public final Thread thread() {
    return thread;
  }

  /** A safepoint. */
  public final void poll() {
    if (isRequested()) {
      stop();
    }
  }

  @Override
  public final void scan(IntUnaryOperator visitor) {
    world.events().work().addToPause(Work.STACK_SLOTS, depth());
    super.scan(visitor);
  }

  /** Lets the collector go on without this mutator. */
  public final void block() {
    flush();
    enterBlocked();
  }

  /** Blocks because of the collector, and returns the time. */
  public final long blockForDelay() {
    long start = world.events().beginDelay(id);
    block();
    return start;
  }

  /**
   * Blocks only to run a pause or to sit one out, which then lasts until this mutator runs again.
   */
  public final long blockForPause() {
    return blockForPauseSince(world.events().beginDelay(id));
  }

  /** Ends a block that the collector caused. */
  public final void unblock(DelayCause cause, long start) {
    waitsOutPause = true;
    leaveBlocked();
    waitsOutPause = false;
    catchUp();
    if (owedStandstill != 0) {
      world.standstill.resumed(owedStandstill);
      owedStandstill = 0;
    }
    if (cause == DelayCause.STACK_SCAN) {
      world.events().work().addToDelay(id, Work.STACK_SLOTS, depth());
    }
    world.events().delayed(id, cause, start);
  }

  /** Ends a block of the mutator's own choosing. Only waiting out a pause is a delay. */
  public final void unblock() {
    if (tryLeaveBlocked()) {
      catchUp();
    } else {
      unblock(heldFor, world.events().now());
    }
  }

  /** Drops the roots and leaves the world. */
  protected final void exit() {
    if (!isBlocked()) {
      shrink(depth());
      block();
    }
    world.remove(this);
    world.departed().signal();
    inbox.close();
  }

  /** Hands over what the collector must know before it can do without this mutator. */
  protected void flush() {
    access.flush();
  }

  /** Each mutator applies a pause's changes to itself, so the pause does not have to. */
  protected void catchUp() {
    world.noteActivity();
    if (!thread.equals(Thread.currentThread())) {
      thread = Thread.currentThread();
    }
    access = world.isMarking() ? barrierOn : barrierOff;
    setGuards(
        (access.guardsLoads() ? GUARD_LOADS : 0)
            | (access.guardsStores() ? GUARD_STORES : 0)
            | (access.guardsBirths() ? GUARD_BIRTHS : 0));
  }

  final void hold(DelayCause cause) {
    heldFor = cause;
    requests.setOpaque(requests.getOpaque() + 1);
    hold();
  }

  private void stop() {
    world.threads().checkRunning();
    if (isBlocked()) {
      throw new IllegalStateException("mutator " + id + " is closed, or inside blocking()");
    }
    DelayCause cause = heldFor;
    // Not beginDelay: a pause is waiting for this mutator, and must not wait for a system call too.
    unblock(cause, blockForPauseSince(world.events().now()));
  }

  private long blockForPauseSince(long start) {
    waitsOutPause = true;
    block();
    return start;
  }
}
