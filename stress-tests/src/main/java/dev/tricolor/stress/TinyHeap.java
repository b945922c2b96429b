package dev.tricolor.stress;

import dev.tricolor.concurrent.Stealing;
import dev.tricolor.concurrent.internal.mark.BarrierAccess;
import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Signal;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.concurrent.internal.work.GrayDeque;
import dev.tricolor.concurrent.internal.work.SharedWork;
import dev.tricolor.concurrent.internal.work.Thief;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.concurrent.internal.work.WorkSupply;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.List;

/**
 * The shipped parts, wired for one marker and one mutator while marking is on. There are three
 * white objects of one field each, and only the child's is set: it leads to the leaf.
 */
public final class TinyHeap {
  // A cache line apart, as most objects are.
  public static final int HOLDER = 8;
  public static final int CHILD = 16;
  public static final int LEAF = 24;

  private static final int BUFFERS = 2;
  private static final int ENTRIES = 4;
  private static final Events NO_LISTENERS = new Events(new Threads(Scheduler.SYSTEM), List.of());

  public final ObjectSpace objects = new ObjectSpace(Scratch.take());
  public final Marks marks;
  public final SharedWork shared;
  public final World world;

  /** It starts out blocked, with one slot that is null and not yet scanned. */
  public final MutatorState mutator;

  private final ObjectList regrayed = new ObjectList();
  private final GrayBuffer roots;
  private final Marker marker;

  public TinyHeap(BuiltInBarrier catalogued) {
    Barrier barrier = catalogued.barrier();
    var threads = new Threads(Scheduler.SYSTEM);
    marks = new Marks(Scratch.take(), barrier.usesColors());
    shared = new SharedWork(new Signal(threads), BUFFERS, ENTRIES);
    roots = newBuffer();
    var deque = new GrayDeque(ENTRIES);
    var supply = new WorkSupply(deque, List.of(deque), shared, new Thief(Stealing.DEFAULT, 0, 1));
    marker = new Marker(objects, marks, supply, Scheduler.SYSTEM, ENTRIES);
    world = new World(threads, NO_LISTENERS, 0);
    world.setMarking(true);
    mutator =
        world.add(
            0,
            id ->
                new MutatorState(
                    id,
                    world,
                    (owner, marking) ->
                        marking ? guarded(barrier, owner) : new PlainAccess(objects)));
    mutator.grow(1);
    mutator.forgetScan();
    for (int object : new int[] {HOLDER, CHILD, LEAF}) {
      objects.initialize(object, Kind.ORDINARY, 1, 0);
    }
    objects.writeRelease(CHILD, 0, LEAF);
  }

  public GrayBuffer newBuffer() {
    return new GrayBuffer(marks, shared);
  }

  /** Gives the marker a gray object. */
  public void shadeRoot(int object) {
    roots.shade(object);
    roots.flush();
  }

  /** The mutator is stopped, or has no thread yet. */
  public void scanStack() {
    mutator.scan(
        object -> {
          roots.shade(object);
          return object;
        });
    roots.flush();
  }

  /** Runs the marker until it sees no more work. */
  public void mark() {
    marker.drain(Long.MAX_VALUE);
  }

  /** Ends marking as the last pause does: with the barrier's buffer and its re-grayed objects. */
  public void finishMarking() {
    mutator.block();
    regrayed.forEach(roots::add);
    roots.flush();
    mark();
  }

  /** A mark alone would not do: a gray object that is never scanned loses what it leads to. */
  public boolean isChildScanned() {
    return marks.isMarked(CHILD) && marks.isMarked(LEAF);
  }

  private Access guarded(Barrier barrier, MutatorState owner) {
    return new BarrierAccess(
        objects, marks, barrier, owner, newBuffer(), regrayed, new TraceTally(), () -> true);
  }
}
