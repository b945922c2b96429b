package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.cycle.WeakReferences;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Threads;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Joins the mutators to the collector that a configuration names, and owns their lifetime. */
public final class CollectedHeap implements Heap {
  private final Seams seams;
  private final Threads threads;
  private final World world;
  private final Plan plan;
  private final boolean counts;
  private final AtomicBoolean closed = new AtomicBoolean();

  public CollectedHeap(HeapConfig config, Seams seams) {
    this.seams = seams;
    Description collector = Registry.describe(config.collector());
    this.counts = collector.has(Description.Trait.COUNTS);
    this.threads = new Threads(seams.scheduler());
    this.world =
        new World(
            threads, new Events(threads, config.listeners()), seams.cores() - config.markers());
    this.plan = collector.factory().create(collector.inForce(config), world, seams);
    seams.rarePath(WeakReferences.CLEARED, plan.weaks()::cleared);
    seams.rarePath("memory given back", plan.space()::returnedSpans);
    plan.startThreads();
    if (seams.collectsWhenIdle()) {
      threads.startCollector("idle", new IdleCollection(world, plan)::run);
    }
  }

  public Threads threads() {
    return threads;
  }

  public World world() {
    return world;
  }

  public Plan plan() {
    return plan;
  }

  @Override
  public Mutator attach() {
    return attach(0);
  }

  /** With this number in its events, if no other mutator has that. */
  public Mutator attach(int preferredId) {
    SlotMachine mutator = newMutator(preferredId);
    mutator.enter();
    return mutator;
  }

  @Override
  public Optional<Throwable> failure() {
    return threads.failure();
  }

  @Override
  public void close() {
    if (threads.includes(Thread.currentThread())) {
      throw new IllegalStateException(
          "a heap cannot be closed by one of the threads that it waits for");
    }
    threads.stop(null);
    threads.join();
    if (closed.compareAndSet(false, true)) {
      // Every poll fails from here on, but an operation that is past its poll must not find its
      // objects zeroed. Then the memory stays until the last mutator has left.
      world.abort();
      if (!OperationsUnderWay.mayExist(world.mutators())) {
        plan.space().release();
      }
      world.whenDeserted(plan.space()::free);
    }
  }

  /** A mutator that is part of the world, and blocked. */
  SlotMachine newMutator(int preferredId) {
    return world.add(
        preferredId,
        id ->
            counts
                ? new CountingMachine(id, this, this::access)
                : new SlotMachine(id, this, this::access));
  }

  private Access access(MutatorState owner, boolean marking) {
    return seams.access(plan.newAccess(owner, marking), marking, owner, plan.space());
  }
}
