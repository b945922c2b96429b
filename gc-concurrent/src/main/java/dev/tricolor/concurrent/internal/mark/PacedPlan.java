package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Driver;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Sweeper;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * The steps of marking in the background, where allocation that outruns the markers assists them.
 */
public abstract class PacedPlan extends MarkSweepPlan {
  private final Pacer pacer;
  private final Driver driver;
  private final AtomicLong retries;
  private final AtomicLong assists;
  private final AtomicLong assistWaits;
  private final BooleanSupplier isBetweenSweeps = () -> cycles.phase() != Phase.RECLAIMING;
  private final double plannedCores;
  private long markingStart;

  protected PacedPlan(
      HeapConfig config, World world, Seams seams, Space space, Marker.Factory loops) {
    this(config, world, seams, space, loops, new Pacer(config));
  }

  private PacedPlan(
      HeapConfig config, World world, Seams seams, Space space, Marker.Factory loops, Pacer pacer) {
    super(
        config,
        world,
        seams,
        pacer,
        seams.part(Sweeper.class, new Sweeper(space, config.verify())),
        loops);
    this.pacer = pacer;
    this.plannedCores = config.markers() * config.markerDuty();
    this.driver =
        new Driver(
            world.threads(),
            ledger,
            space,
            nanosPerByte -> nanosPerByte * (pacer.trigger() - ledger.heapBytes()));
    this.assists = seams.rarePath("an assist");
    this.assistWaits = seams.rarePath("an assist that waited for work");
    this.retries =
        stacks == StackPolicy.RESCAN
            ? new AtomicLong()
            : seams.rarePath("a last pause that found work left");
  }

  /** All that follows the first pause, on the first marker's thread. */
  protected abstract void driveCycle();

  @Override
  public void startThreads() {
    super.startThreads();
    driver.start(this::driveCycle);
  }

  @Override
  public final void start(long seen, Cause cause) {
    if (tryLockAfter(seen)) {
      pauseStartMarking(cause);
      driver.handOver();
    }
  }

  @Override
  public final void noteGrowth() {
    driver.expectGrowth();
  }

  private void pauseStartMarking(Cause cause) {
    stopForCycle(cause);
    markingStart = policyNanos();
    pacer.markingStarted(ledger.heapBytes());
    beforeMarking(cause);
    beginMarking();
    resume(PauseKind.MARK_START);
  }

  /** In the first pause. */
  protected void beforeMarking(Cause cause) {}

  /** Scans each stack that the first pause did not, stopping only its own mutator. */
  public final void concurrentScanRoots() {
    roots.scanMailboxes();
    roots.flush();
    for (MutatorState mutator : world.mutators()) {
      if (!mutator.isScanned()) {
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
  public final void concurrentMark() {
    do {
      markers.drain();
      // The last stage, as in Go 1.5: white newborns would keep bringing work.
      allocateBlack();
      scheduler.reach(Point.BEFORE_FLUSH_ROUND);
    } while (roots.flushingBringsWork());
  }

  /** Turns the barrier off and starts the sweep, or returns false if there is work left. */
  public final boolean pauseEndMarking() {
    scheduler.reach(Point.BEFORE_LAST_PAUSE);
    world.lock();
    // Stopping flushes every buffer, and ends every assist.
    world.stopAll(DelayCause.PAUSE);
    if (stacks != StackPolicy.RESCAN && !markers.isQuiescent()) {
      retries.incrementAndGet();
      resume(PauseKind.MARK_RETRY);
      return false;
    }
    remark();
    TraceTally tally = ledger.tally();
    double plannedNanos = (policyNanos() - markingStart) * plannedCores;
    pacer.markingEnded(
        ledger.heapBytes(),
        tally.scanned.get(),
        tally.scannedByAssists.get(),
        plannedNanos > 0 ? Math.max(1, tally.markerNanos.get() / plannedNanos) : 1);
    endMarking();
    resumeAndStartSweep(PauseKind.MARK_END);
    return true;
  }

  public final void concurrentSweep() {
    long start = world.events().now();
    sweepAll();
    world.events().swept(start);
    cycles.changed().await(isBetweenSweeps);
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomBetweenCycles(mutator, granules, tryTake);
  }

  @Override
  public final LongConsumer newPayment(MutatorState mutator) {
    var assist =
        new Assist(mutator, world.events(), cycles, ledger, pacer, markers, assists, assistWaits);
    return bytes -> {
      awaitOverdueSweep(mutator, bytes);
      startIfDue(mutator, bytes, pacer.trigger());
      assist.payFor(bytes);
    };
  }
}
