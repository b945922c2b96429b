package dev.tricolor.lab.correctness.stress.parts;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.lab.correctness.fault.Fault;
import dev.tricolor.lab.correctness.fault.Replacement;
import dev.tricolor.lab.correctness.fault.Site;
import dev.tricolor.lab.correctness.stress.history.Journal;
import dev.tricolor.lab.correctness.stress.schedule.Interleaver;
import dev.tricolor.lab.correctness.stress.swarm.Draws;
import dev.tricolor.lab.correctness.stress.swarm.RarePaths;
import dev.tricolor.lab.door.LabHeap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code stress} swaps into one heap: drawn sizes, perhaps a fault and, unless the heap runs
 * flat out, the interleaver's steps and the journal.
 */
public final class StressSeams implements Seams {
  public static final String FAULTY_PART = "the faulty part";

  private static final double CHANCE_OF_FINEST_STEPS = 0.3;

  private final Interleaver interleaver;
  private final Draws settings;
  private final RarePaths paths;
  private final Replacement fault;
  private final @Nullable Journal journal;
  private final Scheduler scheduler;
  private final AtomicLong faultyUses = new AtomicLong();
  private @Nullable LabHeap heap;
  private volatile @Nullable HeapView view;

  /** With no journal, accesses are not watched. */
  public StressSeams(
      Interleaver interleaver,
      Draws settings,
      RarePaths paths,
      @Nullable Fault fault,
      @Nullable Journal journal) {
    this.interleaver = interleaver;
    this.settings = settings;
    this.paths = paths;
    this.fault = fault == null ? Replacement.NONE : fault.replacement();
    this.journal = journal;
    this.scheduler =
        !interleaver.equals(Interleaver.NONE)
            ? new InterleavedScheduler(
                interleaver,
                settings.isOn("steps-in-protocols", CHANCE_OF_FINEST_STEPS)
                    ? Scheduler.Grain.INSTRUCTION
                    : Scheduler.Grain.OBJECT)
            : Scheduler.SYSTEM;
    if (fault != null) {
      paths.declare(FAULTY_PART, faultyUses::get);
    }
  }

  public LabHeap open(HeapConfig config) {
    heap = new LabHeap(config, this);
    return heap;
  }

  /** There is one as soon as a mutator has been attached. */
  public HeapView view() {
    return Objects.requireNonNull(view);
  }

  @Override
  public Scheduler scheduler() {
    return scheduler;
  }

  @Override
  public Access access(Access standard, boolean marking, MutatorState owner, Space space) {
    var seen = new HeapView(space, Objects.requireNonNull(heap)::referent);
    view = seen;
    var site = new Site(marking, owner, space);
    Access access = fault.access(standard, site);
    Runnable onUse =
        access.equals(standard) ? () -> {} : () -> faultyUses.setPlain(faultyUses.getPlain() + 1);
    return journal != null
        ? new WatchedAccess(
            site,
            seen,
            access,
            interleaver,
            journal,
            Objects.requireNonNull(heap)::cyclesStarted,
            onUse)
        : access;
  }

  @Override
  public <T> T part(Class<T> kind, T standard) {
    T part = fault.part(kind, standard, scheduler());
    faultyUses.addAndGet(part.equals(standard) ? 0 : 1);
    return part;
  }

  @Override
  public int size(String name, int shipped, int least) {
    List<Integer> smaller =
        IntStream.iterate(
                least,
                size -> size < shipped,
                size -> size < 2 ? size + 1 : size < 4 ? 2 * size : 4 * size)
            .boxed()
            .toList();
    return settings.vary(name, smaller).orElse(shipped);
  }

  @Override
  public boolean provokes(String name) {
    return settings.vary(name, List.of(true)).isPresent();
  }

  @Override
  public void rarePath(String name, LongSupplier runs) {
    paths.declare(name, runs);
  }
}
