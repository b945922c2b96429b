package dev.tricolor.concurrent.internal.collector.v8;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.copy.CopySlots;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.CompactingPause;
import dev.tricolor.concurrent.internal.mark.Compaction;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mark.PacedPlan;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Space;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * V8's mark-compact. It marks in the background, as Go does, but first chooses some sparse spans as
 * candidates. Markers and the barrier record each slot that points into one. The last pause then
 * evacuates the candidates, and updates only the roots and those slots.
 *
 * <p>Before the evacuation, every live slot that points into a candidate from outside is recorded.
 * After it each object exists once, and the graph and the payloads are as they were.
 */
public final class V8Plan extends PacedPlan {
  public static final Description V8 =
      new Description(
          "concurrent, and evacuates the emptiest spans in its last pause",
          "nothing reachable left white, every slot into a candidate recorded, and each object once and unchanged",
          BuiltInBarrier.DIJKSTRA,
          StackPolicy.RESCAN,
          Color.BLACK,
          List.of(Tunable.GOGC),
          Set.of(PauseKind.MARK_START, PauseKind.MARK_END),
          Set.of(Trait.THREADS, Trait.CONCURRENT, Trait.MARKING_BARRIER, Trait.COMPACTS),
          V8Plan::create);

  private static final int MOST_FURTHER_COLLECTIONS = 4;

  private final Seams seams;
  private final Candidates candidates;
  private final RecordedSlots recorded;
  private final Evacuation evacuation;
  private final CompactingPause pause;
  private final boolean verifies;
  private final LongSupplier evacuate = this::evacuate;
  private volatile boolean couldCompactFurther;

  private V8Plan(
      HeapConfig config,
      World world,
      Seams seams,
      Space space,
      Candidates candidates,
      RecordedSlots recorded) {
    super(
        config,
        world,
        seams,
        space,
        (objects, marks, supply, scheduler, batchSize) ->
            new Marker(objects, marks, supply, scheduler, batchSize) {
              @Override
              protected void see(long fieldOffset, int target) {
                recorded.recordIfWanted(fieldOffset, target);
              }
            });
    this.seams = seams;
    this.candidates = candidates;
    this.recorded = recorded;
    this.verifies = config.verify();
    Compaction compaction =
        seams.part(
            Compaction.class,
            new Compaction(
                space, seams.part(RootSlots.class, new RootSlots()), object -> object == globals));
    this.evacuation =
        seams.part(
            Evacuation.class,
            new Evacuation(
                space,
                candidates,
                recorded,
                compaction,
                markers.chores(),
                Stream.generate(() -> new CopySlots(space, seams))
                    .limit(config.markers())
                    .toList()));
    this.pause = new CompactingPause(this, world, compaction, verifies, recorded);
    seams.rarePath("an evacuated span", evacuation::evacuatedSpans);
    seams.rarePath("an aborted evacuation", evacuation::abortedSpans);
  }

  private static Plan create(HeapConfig config, World world, Seams seams) {
    Space space =
        Space.withSpareAddresses(
            config.capacity(), Layout.MAX_ARENA_BYTES, config.barrier().usesColors());
    var candidates = new Candidates(space, seams);
    return new V8Plan(
        config,
        world,
        seams,
        space,
        candidates,
        seams.part(RecordedSlots.class, new RecordedSlots(space, candidates)));
  }

  @Override
  protected void beforeMarking(Cause cause) {
    candidates.choose(globals, cause == Cause.NO_ROOM || cause == Cause.IDLE);
  }

  @Override
  protected void driveCycle() {
    concurrentScanRoots();
    do {
      concurrentMark();
    } while (!pauseEndMarking());
    concurrentSweep();
    releaseSpareMemory();
  }

  /** In the last pause. */
  @Override
  protected void beforeSweep() {
    if (candidates.size() > 0) {
      pause.run(evacuate);
      if (verifies) {
        recorded.requireEmpty(cycles.started());
      }
      candidates.clear();
    }
  }

  private long evacuate() {
    long start = policyNanos();
    long abortedBefore = evacuation.abortedSpans();
    long bytes = evacuation.evacuateAll();
    candidates.timed(bytes, policyNanos() - start);
    ledger.count(Count.ABORTED_SPANS, evacuation.abortedSpans() - abortedBefore);
    evacuation.updateRecordedSlots();
    return bytes;
  }

  /**
   * Candidates come from the last sweep's counts, so it can take a second collection to pack all.
   */
  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    boolean found = super.findRoom(mutator, granules, tryTake);
    // Other mutators may keep making new holes.
    for (int round = 0;
        round < MOST_FURTHER_COLLECTIONS
            && !found
            && couldCompactFurther
            && couldFit(Layout.bytes(granules));
        round++) {
      found = findRoomInPause(mutator, Cause.NO_ROOM, tryTake);
    }
    return found;
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    stopForCycle(cause);
    candidates.chooseAll(globals);
    markAll();
    endMarking();
    sweepInPause();
    couldCompactFurther = candidates.couldFreeASpan(globals);
    return resumeAfterSweep(PauseKind.FULL, whileStopped);
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    Access shading = super.newAccess(owner, marking);
    return marking
        ? seams.part(RecordingAccess.class, new RecordingAccess(shading, recorded, owner))
        : shading;
  }

  @Override
  public String remarkOn(int object) {
    return candidates.hold(object) ? "in a candidate" : "";
  }

  @Override
  public String remarkOn(int holder, int field) {
    return recorded.has(Layout.fieldOffset(holder, field)) ? "recorded" : "";
  }
}
