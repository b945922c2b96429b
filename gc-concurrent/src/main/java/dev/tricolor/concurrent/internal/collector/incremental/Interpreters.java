package dev.tricolor.concurrent.internal.collector.incremental;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.space.Span;
import java.util.List;
import java.util.Set;

/** The two interpreters whose incremental collectors are modelled here. */
public final class Interpreters {
  private static final Tunable PAUSE =
      Tunable.of(
          "pause",
          "PERCENT",
          "start a cycle at this share of the live set",
          Integer.class,
          HeapConfig::pause,
          HeapConfig.Builder::pause);
  private static final Tunable STEP_MULTIPLIER =
      Tunable.of(
          "stepmul",
          "PERCENT",
          "bytes scanned for each 100 allocated",
          Integer.class,
          HeapConfig::stepMultiplier,
          HeapConfig.Builder::stepMultiplier);
  private static final Tunable UNPROTECTED =
      Tunable.of(
          "unprotected",
          "SHARE",
          "the share of objects with no barrier, 0 to 1",
          Double.class,
          HeapConfig::unprotected,
          HeapConfig.Builder::unprotected);

  /** Lua 5.1's GCSTEPSIZE. */
  private static final long LUA_STEP_BYTES = 1 << 10;

  public static final Description LUA =
      describe(BuiltInBarrier.LUA_BACK, List.of(PAUSE, STEP_MULTIPLIER), Interpreters::lua);
  public static final Description RUBY =
      describe(
          BuiltInBarrier.STORE_FENCE_CHECK,
          List.of(Tunable.GOGC, STEP_MULTIPLIER, UNPROTECTED),
          Interpreters::ruby);

  private Interpreters() {}

  private static Plan lua(HeapConfig config, World world, Seams seams) {
    Growth growth = Growth.byGogc(Math.max(0, config.pause() - 100), config.capacity());
    return new IncrementalPlan(config, world, seams, growth, LUA_STEP_BYTES);
  }

  private static Plan ruby(HeapConfig config, World world, Seams seams) {
    Growth growth = Growth.byGogc(config.gogc(), config.capacity());
    return new IncrementalPlan(config, world, seams, growth, Span.BYTES);
  }

  private static Description describe(
      BuiltInBarrier barrier, List<Tunable> options, Description.Factory factory) {
    return new Description(
        "incremental",
        barrier,
        StackPolicy.RESCAN,
        Color.WHITE,
        options,
        Set.of(PauseKind.MARK_START, PauseKind.STEP, PauseKind.MARK_END),
        Set.of(Trait.MARKING_BARRIER),
        factory);
  }
}
