package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.cycle.Cycles;
import dev.tricolor.concurrent.internal.cycle.Driver;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.cycle.WeakReferences;
import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.concurrent.internal.mark.MarkRoots;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.concurrent.internal.work.Tracer;
import dev.tricolor.concurrent.internal.work.Tracers;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SlotAllocator;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ZGC, with one generation. It marks and relocates while mutators run. Its three pauses change the
 * good {@link Colors colour} and look at the roots, so they do not grow with the heap. A mutator
 * that loads a bad reference marks or moves the object itself, and heals the field.
 *
 * <p>When marking ends, every reachable field is good and its target live. At other times each bad
 * reference leads, through the forwarding tables, to exactly one live copy.
 */
public final class ZgcPlan extends Plan {
  public static final Description ZGC =
      new Description(
          "marks and relocates concurrently, with coloured references and a load barrier",
          "every reachable reference healed and its target live, and each object in one copy",
          BuiltInBarrier.NONE,
          StackPolicy.SNAPSHOT,
          Color.BLACK,
          List.of(Tunable.GOGC),
          Set.of(
              PauseKind.MARK_START,
              PauseKind.MARK_RETRY,
              PauseKind.MARK_END,
              PauseKind.RELOCATE_START),
          Set.of(
              Trait.THREADS,
              Trait.CONCURRENT,
              Trait.COMPACTS,
              Trait.COLORED_REFERENCES,
              Trait.FILLS_FIXED_HEAP),
          ZgcPlan::new);

  private final Scheduler scheduler;
  private final Colors colors;
  private final RelocationSet set;
  private final LoadBarrier barrier;
  private final Tracers<HealingMarker> markers;
  private final MarkRoots roots;
  private final RootSlots rootSlots;
  private final Selection selection;
  private final Relocation relocation;
  private final Driver driver;
  private final Stalls stalls = new Stalls(this);
  private final Director director;
  private final ObjectList discoveredWeaks = new ObjectList();

  private final AtomicLong retries;
  private final AtomicLong clearedWeaks;
  private final IntUnaryOperator relocateRoot;
  private final @Nullable Verification verification;
  private boolean isLastResort;
  private long allocatedAtStart;
  private long allocatedWhileMarking;
  private long inPlaceBefore;

  private ZgcPlan(HeapConfig config, World world, Seams seams) {
    super(
        config,
        world,
        Space.withSpareAddresses(config.capacity(), Colors.ARENA_BYTES, /* exactColors= */ false),
        Growth.untilFull(config, config.capacity()));
    scheduler = seams.scheduler();
    colors = seams.part(Colors.class, new Colors());
    set = new RelocationSet(space, world.threads());
    barrier =
        new LoadBarrier(
            space.marks(),
            colors,
            set,
            seams.part(Healing.class, new Healing(space.objects().memory(), scheduler)));
    int batchSize = seams.size("batch", Tracer.BATCH, 1);
    markers =
        newTracers(
            config,
            seams,
            supply ->
                new HealingMarker(space, barrier, discoveredWeaks, supply, scheduler, batchSize));
    roots = new MarkRoots(space, world, markers.shared(), ledger.tally());
    rootSlots = seams.part(RootSlots.class, new RootSlots());
    selection = new Selection(space, seams, config.verify());
    ObjectList log = config.verify() ? new ObjectList() : null;
    Copies copies = seams.part(Copies.class, new Copies(space.objects(), scheduler, log));
    List<CopySlots> destinations =
        Stream.generate(() -> new CopySlots(space, seams)).limit(config.markers()).toList();
    relocation =
        seams.part(
            Relocation.class,
            new Relocation(
                space,
                set,
                copies,
                markers.chores(),
                new SharedCopySlots(new CopySlots(space, seams), world),
                destinations,
                world.events(),
                cycles.changed(),
                config.verify()));
    relocateRoot = relocation::relocateRoot;
    director = new Director(config.markers());
    driver =
        new Driver(
            world.threads(),
            ledger,
            space,
            nanosPerByte -> (double) (director.nextTick() - policyNanos()));
    verification = log == null ? null : newVerification(new ColorVerifier(space, colors, set, log));
    markers.shared().declareRarePaths(seams);
    retries = seams.rarePath("a last pause that found work left");
    clearedWeaks = seams.rarePath(WeakReferences.CLEARED);
    seams.rarePath("a copy that lost the race", copies::lostRaces);
    seams.rarePath("a span compacted in place", relocation::inPlaceSpans);
    seams.rarePath("a mutator that waited for a relocation", relocation::waits);
    seams.rarePath("an allocation stall", stalls::count);
  }

  @Override
  public void start(long seen, Cause cause) {
    if (tryLockAfter(seen)) {
      pauseStartMarking(cause);
      driver.handOver();
    }
  }

  private void driveCycle() {
    do {
      concurrentMark();
    } while (!pauseEndMarking());
    concurrentClearWeakReferences();
    concurrentSelect();
    pauseStartRelocating();
    concurrentRelocate();
    releaseSpareMemory();
  }

  private void pauseStartMarking(Cause cause) {
    stopForCycle(cause);
    verify();
    // After the cycle has its number, so that whoever saw the last number is sure to be heard.
    isLastResort = stalls.wantLastResort();
    allocatedAtStart = ledger.allocatedBytes();
    director.cycleStarted(policyNanos(), allocatedAtStart);
    // Mutators go on in new spans, where nothing needs marking.
    space.advanceEpoch();
    colors.startMarking();
    world.setMarking(true);
    roots.begin(globals);
    roots.scanAll();
    roots.flush();
    resume(PauseKind.MARK_START);
  }

  /** Marks until a round of flushing every mutator's buffer brings nothing new. */
  private void concurrentMark() {
    do {
      markers.drain();
      scheduler.reach(Point.BEFORE_FLUSH_ROUND);
    } while (roots.flushingBringsWork());
  }

  private boolean pauseEndMarking() {
    scheduler.reach(Point.BEFORE_LAST_PAUSE);
    stopWorld();
    if (!markers.isQuiescent()) {
      retries.incrementAndGet();
      resume(PauseKind.MARK_RETRY);
      return false;
    }
    verify();
    world.setMarking(false);
    allocatedWhileMarking = ledger.allocatedBytes() - allocatedAtStart;
    endTracing();
    resume(PauseKind.MARK_END);
    return true;
  }

  private void concurrentClearWeakReferences() {
    scheduler.reach(Point.BEFORE_WEAK_CLEARING);
    for (int i = 0; i < discoveredWeaks.size(); i++) {
      long field = Layout.fieldOffset(discoveredWeaks.get(i), 0);
      int stored = space.objects().readPlain(field);
      if (!colors.isGood(stored) && barrier.healWeak(field, stored) == Layout.NULL) {
        clearedWeaks.incrementAndGet();
      }
    }
    if (discoveredWeaks.size() > 0) {
      discoveredWeaks.clear();
      // A mutator may have read a bad one just before, and needs the marks and the tables for it.
      world.flushEach();
    }
  }

  private void concurrentSelect() {
    long start = world.events().now();
    scheduler.reach(Point.BEFORE_SWEEP);
    set.drop();
    selection.select(set, globals, isLastResort);
    relocation.begin(isLastResort);
    cycles.changed().signal();
    world.events().swept(start);
  }

  private void pauseStartRelocating() {
    scheduler.reach(Point.BEFORE_RELOCATION_PAUSE);
    stopWorld();
    colors.startRelocating();
    for (MutatorState mutator : world.mutators()) {
      rootSlots.update(mutator, relocateRoot);
    }
    resume(PauseKind.RELOCATE_START);
  }

  private void concurrentRelocate() {
    long start = world.events().now();
    scheduler.reach(Point.BEFORE_RELOCATION);
    relocation.relocateAll();
    world.events().swept(start);
    ledger.count(Count.MOVED_BYTES, selection.chosenBytes() - relocation.takeUnmovedBytes());
    ledger.count(Count.IN_PLACE_SPANS, relocation.inPlaceSpans() - inPlaceBefore);
    inPlaceBefore = relocation.inPlaceSpans();
    ledger.keepsUnmarked(selection.keptGarbageBytes() + allocatedWhileMarking);
    survived(selection.liveBytes());
    director.cycleEnded(policyNanos(), ledger.heapBytes());
    complete(
        selection.liveObjects(),
        selection.liveSpans() - set.size() + Math.ceilDiv(selection.chosenBytes(), Span.BYTES));
  }

  private void stopWorld() {
    world.lock();
    world.stopAll(DelayCause.PAUSE);
  }

  private void verify() {
    if (verification != null) {
      verification.check(cycles.started(), globals, world.mutators());
    }
  }

  @Override
  public void startThreads() {
    super.startThreads();
    driver.start(this::driveCycle);
  }

  @Override
  public Allocator newAllocator() {
    return new SlotAllocator(space);
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    GrayBuffer gray = marking ? new GrayBuffer(space.marks(), markers.shared()) : null;
    return new HealingAccess(
        space.objects(), barrier, relocation, gray, owner.id(), ledger.tally());
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    return bytes -> startIfDue(mutator, bytes, trigger(bytes));
  }

  /** The size at which a cycle is due now. Between ticks there is none. */
  private long trigger(long comingBytes) {
    long goal = ledger.goal();
    if (scheduler.takesTurns()) {
      return director.triggerWithoutClock(goal);
    }
    long now = policyNanos();
    boolean isDue =
        now >= director.nextTick()
            && director.tick(now, ledger.allocatedBytes(), goal)
            && (stalls.areRecent() || director.isDue(now, ledger.heapBytes() + comingBytes, goal));
    return isDue ? 0 : Long.MAX_VALUE;
  }

  @Override
  public void noteGrowth() {
    driver.expectGrowth();
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return stalls.findRoom(mutator, tryTake);
  }

  /** The target lies where field 0 would, and is coloured like any other reference. */
  @Override
  public void linkWeak(MutatorState mutator, int weak, int target) {
    space.objects().setWeakTargetRelease(weak, colors.paint(target));
  }

  @Override
  public int readWeak(MutatorState mutator, int weak) {
    return mutator.access().loadWeak(weak);
  }

  @Override
  public boolean isRelocating() {
    return cycles.phase() == Cycles.Phase.RECLAIMING && colors.isRemappedGood();
  }

  @Override
  public int referent(int stored) {
    int object = colors.isGood(stored) ? Layout.NULL : barrier.remap(stored);
    return object == Layout.NULL ? Colors.address(stored) : object;
  }

  @Override
  public String remarkOn(int holder, int field) {
    int stored = space.objects().readAcquire(holder, field);
    return stored == Layout.NULL
        ? ""
        : Colors.nameOf(stored)
            + (colors.isGood(stored)
                ? ", good"
                : referent(stored) == Colors.address(stored) ? ", bad" : ", bad, stale");
  }
}
