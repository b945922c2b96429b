package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.cycle.StoppingPlan;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.Tracers;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.core.internal.verify.Invariant;
import dev.tricolor.core.internal.verify.InvariantVerifier;
import dev.tricolor.core.internal.verify.MarkVerifier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The steps of marking in place and sweeping, which a collector puts in an order of its own. */
public abstract class MarkSweepPlan extends StoppingPlan {
  public static final String INVARIANTS = "no black-to-white edge, nothing reachable left white";

  protected final Tracers<Marker> markers;
  protected final MarkRoots roots;
  protected final Sweeper sweeper;
  protected final StackPolicy stacks;
  protected final Scheduler scheduler;

  private final Barrier barrier;
  private final Color newborn;
  private final MarkVerifier verifier;
  private final ObjectList regrayed = new ObjectList();
  private final @Nullable Verification verification;
  private final BooleanSupplier sweepIsDone = this::onlyThePauseIsOutstanding;

  // The sweep, and the pause that led to it. Whichever ends last completes the cycle.
  private final AtomicInteger outstanding = new AtomicInteger();

  // Only ever turned on while mutators run, and black is safe whenever white is, so no race
  // matters.
  private boolean allocatesBlack;

  protected MarkSweepPlan(HeapConfig config, World world, Seams seams, Growth growth) {
    this(config, world, seams, growth, newSweeper(config, seams));
  }

  /** Over the sweeper's space. */
  protected MarkSweepPlan(
      HeapConfig config, World world, Seams seams, Growth growth, Sweeper sweeper) {
    this(config, world, seams, growth, sweeper, Marker::new);
  }

  protected MarkSweepPlan(
      HeapConfig config,
      World world,
      Seams seams,
      Growth growth,
      Sweeper sweeper,
      Marker.Factory loops) {
    super(config, world, sweeper.space(), growth);
    this.sweeper = sweeper;
    barrier = config.barrier();
    stacks = config.stacks();
    newborn = config.allocates();
    scheduler = seams.scheduler();
    int batchSize = seams.size("batch", Tracer.BATCH, 1);
    markers =
        newTracers(
            config,
            seams,
            supply -> loops.create(space.objects(), space.marks(), supply, scheduler, batchSize));
    markers.shared().declareRarePaths(seams);
    if (!space.marks().areExact()) {
      seams.rarePath(
          "depth-first scanning",
          () -> markers.sum(work -> work.scannedObjects + work.parts - work.batched));
    }
    roots = new MarkRoots(space, world, markers.shared(), ledger.tally());
    verifier = new MarkVerifier(space);
    verification = config.verify() ? newVerification(verifier) : null;
  }

  /** A plain sweeper, over a new space. */
  protected static Sweeper newSweeper(HeapConfig config, Seams seams) {
    var space = new Space(config.capacity(), config.barrier().usesColors());
    return seams.part(Sweeper.class, new Sweeper(space, config.verify()));
  }

  @Override
  public Allocator newAllocator() {
    return new SlotAllocator(space);
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    if (!marking) {
      return new PlainAccess(space.objects());
    }
    var gray = new GrayBuffer(space.marks(), markers.shared());
    return new BarrierAccess(
        space.objects(),
        space.marks(),
        barrier,
        owner,
        gray,
        regrayed,
        ledger.tally(),
        () -> allocatesBlack);
  }

  /**
   * For collectors whose cycles overlap mutators: sweep a little, finish this cycle, run a new one,
   * stop the world.
   */
  protected final boolean findRoomBetweenCycles(
      MutatorState mutator, int granules, BooleanSupplier tryTake) {
    sweepFor(mutator, granules);
    if (tryTake.getAsBoolean()) {
      return true;
    }
    awaitCycle(mutator);
    if (tryTake.getAsBoolean()) {
      return true;
    }
    long seen = cycles.started();
    long start = mutator.blockForDelay();
    collectAfter(seen, Cause.NO_ROOM);
    mutator.unblock(DelayCause.MEMORY_WAIT, start);
    return findRoomInPause(mutator, Cause.NO_ROOM, tryTake);
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    stopForCycle(cause);
    markAll();
    return sweepAndResume(PauseKind.FULL, whileStopped);
  }

  /** In a pause: marks from the roots, and from whatever has been queued, to the end. */
  protected final void markAll() {
    roots.begin(globals);
    roots.scanAll();
    roots.flush();
    markers.drain();
  }

  /** The rest of a cycle that is all one pause. */
  protected final boolean sweepAndResume(PauseKind kind, BooleanSupplier whileStopped) {
    endMarking();
    sweepInPause();
    return resumeAfterSweep(kind, whileStopped);
  }

  protected final void sweepInPause() {
    startSweep();
    world.events().work().addToPause(Work.SWEPT_SPANS, sweeper.offered());
    sweepAll();
    cycles.changed().await(sweepIsDone);
  }

  protected final boolean resumeAfterSweep(PauseKind kind, BooleanSupplier whileStopped) {
    boolean result = whileStopped.getAsBoolean();
    resume(kind);
    settle();
    return result;
  }

  /** Has the verifier hold the ages to these rules, and look for garbage that a sweep skipped. */
  protected final void verifyGenerations(Invariant rules) {
    if (verification != null) {
      verification.holdTo(new InvariantVerifier(space, rules));
      verifier.lookForLeaks();
    }
  }

  /** In the first pause of a cycle. */
  protected final void checkInvariant() {
    if (verification != null) {
      verification.checkInvariant(cycles.started(), globals);
    }
  }

  @Override
  protected final boolean canHelp() {
    return sweeper.hasUnclaimedSpans();
  }

  @Override
  protected final void help() {
    sweepAll();
  }

  /**
   * In the first pause: turns the barrier on, and scans what the stack policy wants scanned now.
   */
  protected final void beginMarking() {
    roots.begin(globals);
    allocatesBlack = newborn == Color.BLACK;
    world.setMarking(true);
    if (stacks == StackPolicy.SNAPSHOT) {
      roots.scanAll();
    }
  }

  /** For the rest of this cycle. */
  protected final void allocateBlack() {
    allocatesBlack = true;
  }

  /** In the last pause: marks from whatever the barrier has left to be looked at again. */
  protected final void remark() {
    if (stacks == StackPolicy.RESCAN) {
      roots.scanAll();
    }
    roots.rescan(regrayed);
    regrayed.clear();
    roots.flush();
    markers.drain();
  }

  /** In the last pause: verifies the marks, and turns the barrier off. */
  protected final void endMarking() {
    if (verification != null) {
      verification.check(cycles.started(), globals, world.mutators());
    }
    beforeSweep();
    world.setMarking(false);
    space.advanceEpoch();
    weaks.beginClearing();
    outstanding.set(2);
    endTracing();
  }

  /** In the last pause, once the marks are final and verified. */
  protected void beforeSweep() {}

  /** Ends the last pause. Weak references are cleared, and then any thread may sweep. */
  protected final void resumeAndStartSweep(PauseKind kind) {
    resume(kind);
    startSweep();
    settle();
  }

  protected final void sweepAll() {
    while (sweepSome()) {
      world.threads().checkRunning();
    }
  }

  /**
   * For a running mutator: waits if allocation has outrun the sweep, which sets the next trigger.
   */
  protected final void awaitOverdueSweep(MutatorState mutator, long bytes) {
    if (cycles.phase() == Phase.RECLAIMING
        && ledger.allocatedSinceTracing() + bytes > ledger.headroom() / 2) {
      awaitCycle(mutator);
    }
  }

  private void awaitCycle(MutatorState mutator) {
    long number = cycles.started();
    if (cycles.completed() < number) {
      long start = mutator.blockForDelay();
      finish(number);
      mutator.unblock(DelayCause.MEMORY_WAIT, start);
    }
  }

  private void startSweep() {
    // Mutators in debt are waiting there for work, which will not come now.
    markers.changed().signal();
    scheduler.reach(Point.BEFORE_WEAK_CLEARING);
    weaks.clearCondemned();
    sweeper.start();
  }

  private void sweepFor(MutatorState mutator, int granules) {
    if (sweeper.hasUnclaimedSpans()) {
      long start = world.events().beginDelay(mutator.id());
      int spans = Math.ceilDiv(granules, Span.GRANULES);
      while (spans > 0 && sweepSome() && !mutator.isRequested()) {
        spans--;
      }
      world.events().delayed(mutator.id(), DelayCause.SWEEP, start);
    }
  }

  /** Sweeps a few spans, or returns false if all are swept or being swept. Any thread may. */
  private boolean sweepSome() {
    scheduler.reach(Point.BEFORE_SWEEP);
    Sweeper.Progress swept = sweeper.sweepSome();
    if (swept == Sweeper.Progress.FINISHED) {
      survived(sweeper.liveBytes());
      settle();
    }
    return swept != Sweeper.Progress.NOTHING_TO_CLAIM;
  }

  private boolean onlyThePauseIsOutstanding() {
    return outstanding.get() == 1;
  }

  private void settle() {
    if (outstanding.decrementAndGet() == 0) {
      complete(sweeper.liveObjects(), sweeper.liveSpans());
    } else {
      cycles.changed().signal();
    }
  }
}
