package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.HeapStoppedException;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.concurrent.internal.thread.Scheduler.Point;
import dev.tricolor.core.internal.space.FreedSlots;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.core.verify.Violation.Rule;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What the threads that count share, and how many objects they have made and freed between them.
 */
final class CountedHeap {
  /** A load must survive the reuse of its target's slot, which batches make rare. */
  private static final String PROMPT_REUSE = "prompt-reuse";

  private static final int FREED_BATCH = 256;

  private final Plan plan;
  private final World world;
  private final Counts counts;
  private final WeakStamps weaks;
  private final FreedSlots slots;
  private final Scheduler scheduler;
  private final boolean poisons;
  private final int freedBatch;
  private final AtomicLong objects = new AtomicLong();
  private final AtomicLong growth = new AtomicLong();

  CountedHeap(Plan plan, World world, Seams seams, boolean poisons) {
    this.plan = plan;
    this.world = world;
    this.counts = new Counts(plan.space().newSideTable(Integer.BYTES));
    this.weaks = seams.part(WeakStamps.class, new WeakStamps(plan.space(), counts));
    this.slots = new FreedSlots(plan.space(), seams.provokes(PROMPT_REUSE) ? 1 : Span.GRANULES);
    this.freedBatch = seams.provokes(PROMPT_REUSE) ? 1 : FREED_BATCH;
    this.scheduler = seams.scheduler();
    this.poisons = poisons;
  }

  Space space() {
    return plan.space();
  }

  Events events() {
    return world.events();
  }

  Counts counts() {
    return counts;
  }

  WeakStamps weaks() {
    return weaks;
  }

  FreedSlots slots() {
    return slots;
  }

  boolean poisons() {
    return poisons;
  }

  /** How many objects a thread frees before others may reuse their slots. */
  int freedBatch() {
    return freedBatch;
  }

  long objects() {
    return objects.get();
  }

  /**
   * The objects with fields that were made since the last collection, less those that were freed.
   */
  long growth() {
    return growth.get();
  }

  void resetGrowth() {
    growth.set(0);
  }

  /** Either may be negative. */
  void grew(long all, long tracked) {
    objects.addAndGet(all);
    growth.accumulateAndGet(tracked, (before, change) -> Math.max(0, before + change));
  }

  /** Its count has fallen to zero. */
  void beginFreeing(int object) {
    scheduler.reach(Point.BEFORE_FREE);
    if (counts.isWeaklyHeld(object)) {
      weaks.wipe(object);
    }
  }

  void freed(int[] batch, int count, long bytes) {
    slots.free(batch, count);
    plan.ledger().freed(bytes);
  }

  RuntimeException broken(Rule rule, int object, String detail) {
    var violation =
        Violation.about(plan.cycles().started(), rule, Integer.toUnsignedLong(object), detail);
    world.threads().stop(new ViolationException(violation));
    return new HeapStoppedException(world.threads().failure().orElse(null));
  }
}
