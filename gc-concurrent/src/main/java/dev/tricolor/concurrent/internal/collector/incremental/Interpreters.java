package dev.tricolor.concurrent.internal.collector.incremental;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.RubyGrowth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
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
          List.of(110, 150, 400),
          HeapConfig::pause,
          HeapConfig.Builder::pause);

  /** Lua 5.4's default step size. */
  private static final long LUA_STEP_BYTES = 8 << 10;

  /** What Lua 5.4 holds before a program starts. */
  private static final long LUA_OWN_BYTES = 21 << 10;

  public static final Description LUA =
      describe(BuiltInBarrier.LUA_BACK, List.of(PAUSE, Tunable.STEP_MULTIPLIER), Interpreters::lua);
  public static final Description RUBY =
      describe(
          BuiltInBarrier.STORE_FENCE_CHECK,
          List.of(Tunable.GOGC, Tunable.GROWTH, Tunable.STEP_MULTIPLIER, Tunable.UNPROTECTED),
          Interpreters::ruby);

  private Interpreters() {}

  private static Plan lua(HeapConfig config, World world, Seams seams) {
    long capacity = config.capacity();
    // Lua has no smallest goal, but it counts its stacks and its own library as live.
    Growth growth =
        (live, roots) ->
            Growth.within(
                capacity,
                live,
                Math.max(
                    live + 1,
                    (live + roots + LUA_OWN_BYTES) * config.pause() / 100 - LUA_OWN_BYTES));
    return new IncrementalPlan(
        config, world, seams, Growth.unlessFilling(config, growth), LUA_STEP_BYTES);
  }

  private static Plan ruby(HeapConfig config, World world, Seams seams) {
    return new IncrementalPlan(config, world, seams, RubyGrowth.of(config), Span.BYTES);
  }

  private static Description describe(
      BuiltInBarrier barrier, List<Tunable> options, Description.Factory factory) {
    return new Description(
        "incremental",
        MarkSweepPlan.INVARIANTS,
        barrier,
        StackPolicy.RESCAN,
        Color.WHITE,
        options,
        Set.of(PauseKind.MARK_START, PauseKind.STEP, PauseKind.MARK_END),
        Set.of(Trait.MARKING_BARRIER),
        factory);
  }
}
