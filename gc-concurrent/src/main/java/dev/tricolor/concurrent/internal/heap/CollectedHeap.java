package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.cycle.ConcurrentDriver;
import dev.tricolor.concurrent.internal.cycle.Cycle;
import dev.tricolor.concurrent.internal.cycle.Driver;
import dev.tricolor.concurrent.internal.cycle.IncrementalDriver;
import dev.tricolor.concurrent.internal.cycle.Pacer;
import dev.tricolor.concurrent.internal.cycle.Parts;
import dev.tricolor.concurrent.internal.cycle.Roots;
import dev.tricolor.concurrent.internal.cycle.StopTheWorldDriver;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.cycle.WeakReferences;
import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.concurrent.internal.mark.Markers;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.BarrierAccess;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.concurrent.internal.mutator.UnprotectedAccess;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Events;
import dev.tricolor.concurrent.internal.thread.Threads;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Wires the parts into the collector that a configuration describes, and owns their lifetime. */
public final class CollectedHeap implements Heap {
  /** Lua 5.1's GCSTEPSIZE. */
  private static final long LUA_STEP_BYTES = 1 << 10;

  private final HeapConfig config;
  private final Seams seams;
  private final long capacity;
  private final Parts parts;
  private final Cycle cycle;
  private final Driver driver;
  private final AtomicBoolean closed = new AtomicBoolean();

  public CollectedHeap(HeapConfig config, Seams seams) {
    this.config = config;
    this.seams = seams;
    this.capacity = config.capacity();
    this.parts = wire(config, seams, capacity);
    this.cycle = new Cycle(parts, config.stacks());
    this.driver =
        switch (config.collector()) {
          case GO, GO_1_5, SATB -> new ConcurrentDriver(cycle, parts);
          case LUA -> new IncrementalDriver(cycle, parts, LUA_STEP_BYTES, config.stepMultiplier());
          case RUBY -> new IncrementalDriver(cycle, parts, Span.BYTES, config.stepMultiplier());
          case STW -> new StopTheWorldDriver(cycle, parts.pacer(), config.hasFixedCapacity());
        };
    parts.markers().startThreads();
    if (driver instanceof ConcurrentDriver concurrent) {
      concurrent.startThread();
    }
  }

  private static Parts wire(HeapConfig config, Seams seams, long capacity) {
    var space = new Space(capacity, config.barrier().usesColors());
    var threads = new Threads(seams.scheduler());
    var events = new Events(config.listeners());
    var world = new World(threads, events);
    int spareCores = Runtime.getRuntime().availableProcessors() - config.markers();
    var markers =
        new Markers(
            space,
            config,
            threads,
            events,
            seams.termination(),
            seams.batchSize(),
            () -> world.running() > spareCores);
    int growth =
        config.collector() == Collector.LUA ? Math.max(0, config.pause() - 100) : config.gogc();
    return new Parts(
        space,
        threads,
        events,
        world,
        markers,
        new Roots(space, world, markers.shared(), config.globals()),
        new WeakReferences(space),
        seams.sweeper(space, config.verify()),
        new Pacer(growth, capacity),
        config.verify() ? new Verification(space, world, events.clock()) : null);
  }

  public Parts parts() {
    return parts;
  }

  public Cycle cycle() {
    return cycle;
  }

  @Override
  public Mutator attach() {
    SlotMachine mutator = newMutator();
    mutator.enter();
    return mutator;
  }

  @Override
  public Optional<Throwable> failure() {
    return parts.threads().failure();
  }

  @Override
  public void close() {
    if (parts.threads().includes(Thread.currentThread())) {
      throw new IllegalStateException(
          "a heap cannot be closed by one of the threads that it waits for");
    }
    parts.threads().stop(null);
    parts.threads().join();
    if (closed.compareAndSet(false, true)) {
      parts.space().release();
      // A mutator that is still attached may be in mid-access, so its addresses must stay valid.
      parts.world().whenDeserted(parts.space()::free);
    }
  }

  /** A mutator that is part of the world, and blocked. */
  SlotMachine newMutator() {
    MutatorState state = parts.world().add(new Allocator(parts.space()), this::access);
    return new SlotMachine(this, state, new Allocation(state, parts, cycle, driver, capacity));
  }

  private Access access(MutatorState owner, boolean marking) {
    Space space = parts.space();
    Access access =
        marking
            ? new BarrierAccess(
                space.objects(),
                space.marks(),
                config.barrier(),
                owner.stack(),
                new GrayBuffer(space.marks(), parts.markers().shared()),
                parts.roots().regrayed(),
                parts.markers().tally())
            : new PlainAccess(space.objects());
    if (config.unprotected() > 0) {
      access =
          new UnprotectedAccess(
              access,
              space.objects(),
              parts.roots().unprotected(),
              config.unprotected(),
              owner.id());
    }
    return seams.access(access, marking, owner, space);
  }
}
