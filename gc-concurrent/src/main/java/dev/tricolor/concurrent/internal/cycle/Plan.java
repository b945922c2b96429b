package dev.tricolor.concurrent.internal.cycle;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.copy.Copier;
import dev.tricolor.concurrent.internal.copy.CopyTarget;
import dev.tricolor.concurrent.internal.copy.Copying;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.work.Termination;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.TracerCounters;
import dev.tricolor.concurrent.internal.work.Tracers;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/**
 * A running collector. A subclass holds its cycle, its barrier and its trigger, and this is the
 * bookkeeping that no cycle can do without.
 *
 * <p>A {@code pause} method stops the world and a {@code concurrent} one does not. A mutator calls
 * either only while it is blocked.
 */
public abstract class Plan {

  protected final World world;
  protected final Space space;
  protected final Cycles cycles;
  protected final Ledger ledger;
  protected final WeakReferences weaks;
  protected final int globals;

  private final long capacity;
  private final List<Tracers<?>> teams = new ArrayList<>();
  private final BooleanSupplier isIdle = () -> cycles().phase() == Phase.IDLE;
  private final LongPredicate canHelpOrGoOn = this::canHelpOrGoOn;

  private volatile long lastWhole;

  protected Plan(HeapConfig config, World world, Space space, Growth growth) {
    this.world = world;
    this.space = space;
    this.capacity = config.capacity();
    this.cycles = new Cycles(world.threads());
    this.ledger =
        new Ledger(world.events(), growth, (long) config.globals() * Layout.REFERENCE_BYTES);
    this.weaks = new WeakReferences(space, ledger);
    this.globals = new SlotAllocator(space).tryAllocate(Layout.granules(config.globals(), 0));
    space.objects().initialize(globals, Kind.ORDINARY, config.globals(), 0);
  }

  public final Space space() {
    return space;
  }

  public final Cycles cycles() {
    return cycles;
  }

  public final Ledger ledger() {
    return ledger;
  }

  public final WeakReferences weaks() {
    return weaks;
  }

  /** The object whose fields are the globals. It never moves. */
  public final int globals() {
    return globals;
  }

  /** What each of its threads has done. */
  public List<TracerCounters> threadCounters() {
    return teams.isEmpty() ? List.of() : teams.getFirst().counters();
  }

  public void startThreads() {
    teams.forEach(Tracers::startThreads);
  }

  public abstract Allocator newAllocator();

  /** One of a mutator's two accesses, and so its barrier. The mutator is still being made. */
  public abstract Access newAccess(MutatorState owner, boolean marking);

  /**
   * The trigger: what a running mutator calls with the bytes that it has allocated, or is about to.
   * It may pass safepoints.
   */
  public abstract LongConsumer newPayment(MutatorState mutator);

  /** Starts the cycle after {@code seen}, unless another thread has. */
  public abstract void start(long seen, Cause cause);

  /** For a running mutator: makes {@code tryTake} succeed, unless the heap is full. */
  public abstract boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake);

  /** A mutator has had to wait for the system to supply memory. */
  public void noteGrowth() {}

  /** For a running mutator: gives a new weak object its target. */
  public void linkWeak(MutatorState mutator, int weak, int target) {
    weaks.register(weak, target);
  }

  /** For a running mutator: the target, or null if it has been collected. */
  public int readWeak(MutatorState mutator, int weak) {
    return weaks.target(weak);
  }

  /** For an onlooker: the object that a field's bits lead to. It runs no barrier. */
  public int referent(int stored) {
    return stored;
  }

  /** For an onlooker: whether objects are being moved while mutators run. */
  public boolean isRelocating() {
    return false;
  }

  /** For an onlooker: what the collector knows of an object beyond its colour, in a few words. */
  public String remarkOn(int object) {
    return "";
  }

  /** Likewise, of one field. */
  public String remarkOn(int holder, int field) {
    return "";
  }

  /** Marks about this many bytes if marking goes in steps, and says whether any is left to do. */
  public boolean pauseStep(long bytes) {
    return false;
  }

  /** Returns when a cycle that has started is complete, and helps with it if it can. */
  public final void finish(long number) {
    boolean hasSteps = true;
    while (hasSteps && cycles.phase() == Phase.TRACING && cycles.started() == number) {
      hasSteps = pauseStep(Long.MAX_VALUE);
    }
    while (cycles.completed() < number) {
      help();
      cycles.changed().await(canHelpOrGoOn, number);
    }
  }

  /** Returns when a cycle over the whole heap that started after {@code seen} is complete. */
  public final void collectAfter(long seen, Cause cause) {
    // Another thread may get in first, and its cycle may be only a minor.
    for (long last = seen; lastWhole <= seen; last = cycles.started()) {
      finish(last);
      if (lastWhole <= seen) {
        start(last, cause);
        finish(last + 1);
      }
    }
    finish(lastWhole);
    releaseSpareMemory();
  }

  /** Whether so large an object might fit, once the garbage is gone. */
  public final boolean couldFit(long bytes) {
    return bytes <= capacity - ledger.liveBytes();
  }

  /** What to throw when {@link #findRoom} has failed. */
  public HeapFullException full(long requestedBytes) {
    return new HeapFullException(
        requestedBytes,
        ledger.liveBytes(),
        capacity,
        reserveBytes(),
        freeBytes(),
        Math.min(freeBytes(), space.pool().largestFreeBytes()));
  }

  /** What the empty spans could still take. */
  protected long freeBytes() {
    return space.pool().freeBytes();
  }

  /** The part of the heap that is kept empty, to copy into. */
  protected long reserveBytes() {
    return 0;
  }

  /** Gives spare memory back to the system, until a new cycle needs this thread. */
  public final void releaseSpareMemory() {
    releaseSpareMemoryWhile(isIdle);
  }

  /**
   * For a running mutator, under a collector with no thread: gives a little back between cycles.
   */
  public final void releaseSomeMemory(MutatorState mutator) {
    if (isIdle.getAsBoolean() && space.pool().hasSpare()) {
      long start = world.events().beginDelay(mutator.id());
      space.pool().releaseSome();
      world.events().delayed(mutator.id(), DelayCause.SWEEP, start);
    }
  }

  /** Whether a thread that waits for the cycle could do some of it, through {@link #help}. */
  protected boolean canHelp() {
    return false;
  }

  protected void help() {}

  /** For a running mutator: starts a cycle if these bytes take the heap to the trigger. */
  protected final void startIfDue(MutatorState mutator, long bytes, long trigger) {
    long seen = cycles.started();
    if (cycles.completed() == seen && ledger.heapBytes() + bytes >= trigger) {
      long start = mutator.blockForPause();
      start(seen, Cause.TRIGGER);
      mutator.unblock(DelayCause.PAUSE, start);
    }
  }

  /**
   * The time, for a policy. It stands still while threads take turns, so that such a run repeats.
   */
  protected final long policyNanos() {
    return world.threads().scheduler().takesTurns() ? 0 : world.events().now();
  }

  /** Takes the world's lock, unless a cycle has been started since {@code seen} was. */
  protected final boolean tryLockAfter(long seen) {
    world.lock();
    if (cycles.phase() == Phase.IDLE && cycles.started() == seen) {
      return true;
    }
    world.unlock();
    return false;
  }

  /** Stops the world for the first pause of a new cycle. */
  protected final void stopForCycle(Cause cause) {
    ledger.tracingStarted(world.stopAll(DelayCause.PAUSE), cause);
    cycles.enterNextPhase();
  }

  /** In a pause: all that is live has been found, and verified. */
  protected final void endTracing() {
    ledger.tracingEnded();
    cycles.enterNextPhase();
  }

  /** Ends a pause, and gives up the world's lock. */
  protected final void resume(PauseKind kind) {
    ledger.paused(kind, world.resumeAll(kind, cycles.started()));
    world.unlock();
  }

  /** Sets the next goal. */
  protected final void survived(long liveBytes) {
    ledger.survived(liveBytes);
    keepMemory(emptyBytesToKeep());
  }

  /** Sets how much empty memory is kept for the allocation to come. The rest is spare. */
  protected void keepMemory(long emptyBytes) {
    space.pool().keepEmpty(emptyBytes);
  }

  /** Reports the cycle. Its last pause has ended. */
  protected final void complete(long liveObjects, long liveSpans) {
    if (ledger.cause() == Cause.IDLE) {
      // Nobody waits for this cycle, so its report can show the memory gone.
      releaseSpareMemoryWhile(() -> true);
    }
    if (world.events().hasListeners()) {
      var spans =
          new CycleReport.Spans(
              liveSpans, space.usedSpans(), space.emptySpans(), space.returnedSpans());
      world.events().finished(ledger.report(cycles.started(), liveObjects, spans));
    }
    if (!ledger.isMinor()) {
      lastWhole = cycles.started();
    }
    cycles.enterNextPhase();
    cycles.changed().signal();
  }

  /** What the allocation to come will want. */
  private long emptyBytesToKeep() {
    return ledger.cause() == Cause.IDLE ? 0 : ledger.headroom() + ledger.slackBytes();
  }

  private boolean canHelpOrGoOn(long number) {
    return cycles.completed() >= number || canHelp();
  }

  /** A team of the collector's threads, each with a loop of its own. */
  protected final <T extends Tracer> Tracers<T> newTracers(
      HeapConfig config, Seams seams, Function<WorkSupply, T> loops) {

    var team =
        new Tracers<>(
            config,
            world.threads(),
            world.events(),
            ledger.tally(),
            seams.part(Termination.class, new Termination()),
            seams,
            world::areCoresBusy,
            loops);
    teams.add(team);
    return team;
  }

  protected final Copying newCopying(
      HeapConfig config, Seams seams, Supplier<CopyTarget> destinations) {
    Forwarding forwarding = seams.part(Forwarding.class, new Forwarding(space.objects().memory()));
    int batchSize = seams.size("batch", Tracer.BATCH, 1);
    Tracers<Copier> copiers =
        newTracers(
            config,
            seams,
            supply ->
                new Copier(
                    forwarding,
                    destinations.get(),
                    supply,
                    world.threads(),
                    config.markers() > 1,
                    batchSize));
    if (config.markers() > 1) {
      seams.rarePath(
          "a wait for a rival's copy",
          () -> copiers.team().stream().mapToLong(Copier::waits).sum());
    }
    return new Copying(
        space.objects(), copiers, seams.part(RootSlots.class, new RootSlots()), ledger.tally());
  }

  private void releaseSpareMemoryWhile(BooleanSupplier mayGoOn) {
    while (space.pool().releaseSome() && mayGoOn.getAsBoolean()) {
      world.threads().checkRunning();
    }
  }

  protected final Verification newVerification(Verifier verifier) {
    return new Verification(verifier, world.events().clock(), ledger);
  }
}
