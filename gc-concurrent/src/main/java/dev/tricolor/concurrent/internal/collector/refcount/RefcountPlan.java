package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.cycle.StoppingPlan;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.cycle.WeakReferences;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.RecyclingAllocator;
import dev.tricolor.core.internal.space.Space;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reference counting, as in CPython but with no global lock. A mutator frees an object as soon as
 * it drops the last reference to it. Only cycles are left to a collection, which stops the world
 * and looks at one to three generations.
 *
 * <p>In a pause each count equals a recount, and nothing reachable is free. A collection of all
 * generations leaves nothing unreachable.
 */
public final class RefcountPlan extends StoppingPlan {
  public static final Description REFCOUNT =
      new Description(
          "frees at once by atomic counts, and stops the world to collect cycles by generation",
          "each count equal to a recount, nothing reachable free, and nothing freed twice",
          BuiltInBarrier.NONE,
          StackPolicy.SNAPSHOT,
          Color.BLACK,
          List.of(
              Tunable.of(
                  "threshold",
                  "OBJECTS",
                  "look for cycles when objects with fields have grown by this many",
                  Integer.class,
                  List.of(500, 100_000),
                  HeapConfig::threshold,
                  HeapConfig.Builder::threshold)),
          Set.of(PauseKind.MINOR, PauseKind.MAJOR),
          Set.of(Trait.COUNTS, Trait.GENERATIONAL),
          RefcountPlan::new);

  private static final long REPORT_BYTES = 4 << 10;
  private static final long LEAST_BYTES = 4 << 20;

  private final Seams seams;
  private final CountedHeap heap;
  private final YoungObjects young;
  private final Generations generations = new Generations();
  private final Cascade inPauses;
  private final TrialDeletion trial;
  private final @Nullable Verification verification;
  private final IntPredicate isInUse;
  private final AtomicLong cyclicGarbage;
  private final int threshold;
  private int generation;
  private volatile long verifyAt = LEAST_BYTES;

  private RefcountPlan(HeapConfig config, World world, Seams seams) {
    // No size of the heap starts a collection, so it has no goal.
    super(
        config, world, new Space(config.capacity(), /* exactColors= */ false), (live, roots) -> 0);
    this.seams = seams;
    threshold = config.threshold();
    heap = new CountedHeap(this, world, seams, config.verify());
    young = new YoungObjects(space);
    inPauses = new Cascade(heap, -1);
    trial =
        seams.part(
            TrialDeletion.class,
            new TrialDeletion(
                space,
                young,
                new CountedFields(space.objects(), heap.counts(), inPauses, Scheduler.SYSTEM)));
    verification =
        config.verify()
            ? newVerification(new CountVerifier(heap, () -> generation == Generations.OLDEST))
            : null;
    isInUse = object -> heap.counts().of(object) > 0;
    cyclicGarbage = seams.rarePath("a garbage cycle");
    seams.rarePath(WeakReferences.CLEARED, heap.weaks()::wiped);
    heap.counts().born(globals, /* hasFields= */ false);
    heap.grew(1, 0);
    heap.slots().reclaim(isInUse);
    ledger.allocated(space.slotBytes(globals));
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    stopForCycle(cause);
    generation = cause == Cause.TRIGGER ? generations.due() : Generations.OLDEST;
    boolean isMinor = generation < Generations.OLDEST;
    ledger.setMinor(isMinor);
    cyclicGarbage.addAndGet(trial.findGarbage(generation));
    endTracing();
    trial.freeGarbage();
    inPauses.flush();
    if (!isMinor) {
      heap.slots().reclaim(isInUse);
    }
    verify();
    generations.collected(generation, trial.survivors());
    heap.resetGrowth();
    ledger.tally().scanned.set(trial.scannedBytes());
    world.events().work().addToPause(Work.SCANNED_BYTES, trial.scannedBytes());
    ledger.count(Count.PROMOTED_BYTES, trial.promotedBytes());
    survived(ledger.heapBytes());
    long liveObjects = heap.objects();
    long liveSpans = space.usedSpans();
    boolean result = whileStopped.getAsBoolean();
    resume(isMinor ? PauseKind.MINOR : PauseKind.MAJOR);
    complete(liveObjects, liveSpans);
    return result;
  }

  private void verify() {
    if (verification != null) {
      verification.check(cycles.started(), globals, world.mutators());
      verifyAt = ledger.allocatedBytes() + Math.max(LEAST_BYTES, ledger.heapBytes());
    }
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    long reportBytes = Math.min(REPORT_BYTES, Layout.bytes(threshold));
    return new LongConsumer() {
      private long unreported;

      @Override
      public void accept(long bytes) {
        unreported += bytes;
        if (unreported >= reportBytes || mutator.isLeaving()) {
          unreported = 0;
          report(mutator);
        }
      }
    };
  }

  private void report(MutatorState mutator) {
    mutator.access().flush();
    // A program that frees as fast as it allocates starts no collection, and would never be
    // verified.
    if (heap.growth() > threshold
        || (verification != null && ledger.allocatedBytes() >= verifyAt)) {
      startIfDue(mutator, 0, 0);
    }
    keepMemory(LEAST_BYTES);
    releaseSomeMemory(mutator);
  }

  /** Enough for the heap to double. */
  @Override
  protected void keepMemory(long emptyBytes) {
    super.keepMemory(emptyBytes == 0 ? 0 : Math.max(LEAST_BYTES, ledger.heapBytes()));
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    if (tryTake.getAsBoolean()) {
      return true;
    }
    mutator.access().flush();
    return findRoomInPause(mutator, Cause.NO_ROOM, tryTake);
  }

  @Override
  public Allocator newAllocator() {
    return new RecyclingAllocator(space, heap.slots());
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    var cascade = new Cascade(heap, owner.id());
    CountedFields fields =
        seams.part(
            CountedFields.class,
            new CountedFields(space.objects(), heap.counts(), cascade, seams.scheduler()));
    return new CountingAccess(heap, fields, cascade, young, ledger.tally());
  }

  @Override
  public void linkWeak(MutatorState mutator, int weak, int target) {
    heap.weaks().link(weak, target);
  }

  @Override
  public int readWeak(MutatorState mutator, int weak) {
    return heap.weaks().read(weak, mutator.access());
  }

  @Override
  public String remarkOn(int object) {
    int age = heap.counts().generation(object);
    return "count "
        + heap.counts().of(object)
        + (age == Counts.UNTRACKED ? "" : ", generation " + age);
  }
}
