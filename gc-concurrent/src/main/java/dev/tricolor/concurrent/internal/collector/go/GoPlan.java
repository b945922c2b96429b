package dev.tricolor.concurrent.internal.collector.go;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.Marker;
import dev.tricolor.concurrent.internal.mark.PacedPlan;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.Scheduler;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.space.Space;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Marks in the background, as Go does. One short pause turns the barrier on, and another turns it
 * off.
 *
 * <p>When marking ends, no black object holds a white one and nothing reachable is white.
 */
public final class GoPlan extends PacedPlan {
  public static final Description GO =
      describe(
          "concurrent",
          BuiltInBarrier.HYBRID,
          StackPolicy.ONCE,
          Color.BLACK,
          Trait.MARKS_ON_IDLE_CORES);
  public static final Description GO_1_5 =
      describe(
          "concurrent",
          BuiltInBarrier.DIJKSTRA,
          StackPolicy.RESCAN,
          Color.WHITE,
          Trait.MARKS_ON_IDLE_CORES);
  public static final Description SATB =
      describe("concurrent", BuiltInBarrier.YUASA, StackPolicy.SNAPSHOT, Color.BLACK);

  private final boolean usesIdleCores;

  private GoPlan(HeapConfig config, World world, Seams seams) {
    super(
        config,
        world,
        seams,
        new Space(config.capacity(), config.barrier().usesColors()),
        Marker::new);
    // Under any other scheduler a run must not depend on the machine's cores.
    usesIdleCores = config.marksOnIdleCores() && scheduler.equals(Scheduler.SYSTEM);
  }

  private static Description describe(
      String summary, BuiltInBarrier barrier, StackPolicy stacks, Color newborn, Trait... own) {
    Set<Trait> traits = EnumSet.of(Trait.THREADS, Trait.CONCURRENT, Trait.MARKING_BARRIER);
    traits.addAll(List.of(own));
    return new Description(
        summary,
        INVARIANTS,
        barrier,
        stacks,
        newborn,
        List.of(Tunable.GOGC),
        Set.of(PauseKind.MARK_START, PauseKind.MARK_RETRY, PauseKind.MARK_END),
        traits,
        GoPlan::new);
  }

  @Override
  public void startThreads() {
    super.startThreads();
    if (usesIdleCores) {
      new IdleMarkers(world, markers).start();
    }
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
}
