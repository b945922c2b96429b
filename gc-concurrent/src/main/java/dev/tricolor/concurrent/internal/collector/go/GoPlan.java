package dev.tricolor.concurrent.internal.collector.go;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Cycles.Phase;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * Marks in the background, as Go does. The mutator that crosses the trigger runs the first pause
 * itself, so no thread has to wake up before the barrier is on. The first marker's thread does the
 * rest.
 *
 * <p>When marking ends, no black object holds a white one and nothing reachable is white.
 */
public final class GoPlan extends MarkSweepPlan {
  public static final Description GO =
      describe("concurrent", BuiltInBarrier.HYBRID, StackPolicy.ONCE, Color.BLACK);
  public static final Description GO_1_5 =
      describe("concurrent", BuiltInBarrier.DIJKSTRA, StackPolicy.RESCAN, Color.WHITE);
  public static final Description SATB =
      describe("concurrent", BuiltInBarrier.YUASA, StackPolicy.SNAPSHOT, Color.BLACK);

  private final Pacer pacer;
  private final Signal handOver;
  private final AtomicLong retries;
  private final AtomicLong assists;
  private final AtomicLong assistWaits;
  private final AtomicBoolean handedOver = new AtomicBoolean();
  private final BooleanSupplier takeOver = () -> handedOver.get() && handedOver.getAndSet(false);
  private final BooleanSupplier isBetweenSweeps = () -> cycles.phase() != Phase.RECLAIMING;

  private GoPlan(HeapConfig config, World world, Seams seams, Pacer pacer) {
    super(config, world, seams, pacer);
    this.pacer = pacer;
    this.handOver = new Signal(world.threads());
    this.assists = seams.rarePath("an assist");
    this.assistWaits = seams.rarePath("an assist that waited for work");
    this.retries =
        stacks == StackPolicy.RESCAN
            ? new AtomicLong()
            : seams.rarePath("a last pause that found work left");
  }

  private static Description describe(
      String summary, BuiltInBarrier barrier, StackPolicy stacks, Color newborn) {
    return new Description(
        summary,
        INVARIANTS,
        barrier,
        stacks,
        newborn,
        List.of(Tunable.GOGC),
        Set.of(PauseKind.MARK_START, PauseKind.MARK_RETRY, PauseKind.MARK_END),
        Set.of(Trait.THREADS, Trait.CONCURRENT, Trait.MARKING_BARRIER),
        (config, world, seams) ->
            new GoPlan(config, world, seams, new Pacer(config.gogc(), config.capacity())));
  }

  @Override
  public void startThreads() {
    super.startThreads();
    world.threads().startCollector("marker-0", this::driveCycles);
  }

  @Override
  public void start(long seen, Cause cause) {
    if (tryLockAfter(seen)) {
      pauseStartMarking(cause);
      handedOver.set(true);
      handOver.signal();
    }
  }

  private void driveCycles() {
    while (true) {
      handOver.await(takeOver);
      concurrentScanRoots();
      do {
        concurrentMark();
      } while (!pauseEndMarking());
      concurrentSweep();
      releaseSpareMemory();
    }
  }

  private void pauseStartMarking(Cause cause) {
    stopForCycle(cause);
    pacer.markingStarted(ledger.heapBytes());
    beginMarking();
    resume(PauseKind.MARK_START);
  }

  /** Scans each stack that the first pause did not, stopping only its own mutator. */
  void concurrentScanRoots() {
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
  void concurrentMark() {
    long published;
    do {
      markers.drain();
      // The last stage, as in Go 1.5: white newborns would keep bringing work.
      allocateBlack();
      scheduler.reach(Point.BEFORE_FLUSH_ROUND);
      published = markers.shared().published();
      world.flushEach();
    } while (markers.shared().published() != published);
  }

  /** Turns the barrier off and starts the sweep, or returns false if there is work left. */
  boolean pauseEndMarking() {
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
    pacer.markingEnded(ledger.heapBytes(), tally.scanned.get(), tally.scannedByAssists.get());
    endMarking();
    resumeAndStartSweep(PauseKind.MARK_END);
    return true;
  }

  void concurrentSweep() {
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
  public LongConsumer newPayment(MutatorState mutator) {
    var assist =
        new Assist(mutator, world.events(), cycles, ledger, pacer, markers, assists, assistWaits);
    return bytes -> {
      awaitOverdueSweep(mutator, bytes);
      startIfDue(mutator, bytes, pacer.trigger());
      assist.payFor(bytes);
    };
  }
}
