package dev.tricolor.concurrent.internal.collector.stw;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * Marks and sweeps in one pause, on the thread of the mutator that ran out of room. It needs no
 * barrier. Its whole cycle is {@link MarkSweepPlan#pauseCollect}, which other collectors keep for
 * when all else has failed.
 */
public final class StopTheWorldPlan extends MarkSweepPlan {
  public static final Description STW =
      new Description(
          "stops the world for the whole collection",
          INVARIANTS,
          BuiltInBarrier.NONE,
          StackPolicy.SNAPSHOT,
          Color.BLACK,
          List.of(Tunable.GOGC),
          Set.of(PauseKind.FULL),
          Set.of(Trait.THREADS, Trait.FILLS_FIXED_HEAP),
          StopTheWorldPlan::new);

  private StopTheWorldPlan(HeapConfig config, World world, Seams seams) {
    super(
        config,
        world,
        seams,
        seams.part(Growth.class, Growth.untilFull(config, config.capacity())));
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    return bytes -> startIfDue(mutator, bytes, ledger.goal());
  }
}
