package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.go.GoPlan;
import dev.tricolor.concurrent.internal.collector.incremental.Interpreters;
import dev.tricolor.concurrent.internal.collector.lua54.Lua54Plan;
import dev.tricolor.concurrent.internal.collector.nursery.NurseryPlan;
import dev.tricolor.concurrent.internal.collector.refcount.RefcountPlan;
import dev.tricolor.concurrent.internal.collector.ruby3.Ruby3Plan;
import dev.tricolor.concurrent.internal.collector.semispace.SemispacePlan;
import dev.tricolor.concurrent.internal.collector.stw.StopTheWorldPlan;
import dev.tricolor.concurrent.internal.collector.v8.V8Plan;
import dev.tricolor.concurrent.internal.collector.zgc.ZgcPlan;

/** The one place that leads from a collector's name to its folder. */
public final class Registry {
  private Registry() {}

  public static Description describe(Collector collector) {
    return switch (collector) {
      case GO -> GoPlan.GO;
      case GO_1_5 -> GoPlan.GO_1_5;
      case SATB -> GoPlan.SATB;
      case LUA -> Interpreters.LUA;
      case RUBY -> Interpreters.RUBY;
      case STW -> StopTheWorldPlan.STW;
      case SEMISPACE -> SemispacePlan.SEMISPACE;
      case NURSERY -> NurseryPlan.NURSERY;
      case LUA_5_4 -> Lua54Plan.LUA_5_4;
      case RUBY_3 -> Ruby3Plan.RUBY_3;
      case V8 -> V8Plan.V8;
      case ZGC -> ZgcPlan.ZGC;
      case REFCOUNT -> RefcountPlan.REFCOUNT;
    };
  }
}
