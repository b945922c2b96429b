package dev.tricolor.concurrent.internal.collector.lua54;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.space.Ages;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.StickySweeper;
import dev.tricolor.core.internal.text.Label;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * Lua 5.4's generational mode. Nothing moves: old objects keep their marks, so a minor collection
 * marks and sweeps only the young. Each collection is one pause. {@link LuaAges} has the six ages,
 * the two barriers and the invariants.
 */
public final class Lua54Plan extends MarkSweepPlan {
  public static final Description LUA_5_4 =
      new Description(
          "stops the world for minor and major collections that mark in place, with six ages",
          "the ages consistent, nothing reachable left white, and no garbage left unswept",
          BuiltInBarrier.NONE,
          StackPolicy.SNAPSHOT,
          Color.BLACK,
          List.of(
              Tunable.of(
                  "minor-mul",
                  "PERCENT",
                  "collect when the heap has grown by this much",
                  Integer.class,
                  List.of(1, 5, 100),
                  HeapConfig::minorMultiplier,
                  HeapConfig.Builder::minorMultiplier),
              Tunable.of(
                  "major-mul",
                  "PERCENT",
                  "make it a major when it has grown by this much since the last",
                  Integer.class,
                  List.of(10, 1000),
                  HeapConfig::majorMultiplier,
                  HeapConfig.Builder::majorMultiplier)),
          Set.of(PauseKind.MINOR, PauseKind.MAJOR),
          Set.of(Trait.GENERATIONAL),
          Lua54Plan::create);

  private final LuaAges ages;
  private final LuaPolicy policy;
  private final StickySweeper sticky;

  private Lua54Plan(
      HeapConfig config,
      World world,
      Seams seams,
      LuaAges ages,
      LuaPolicy policy,
      StickySweeper sticky) {
    super(config, world, seams, policy, sticky);
    this.ages = ages;
    this.policy = policy;
    this.sticky = sticky;
    weaks.ageBy(ages::staysMarked);
    verifyGenerations(new LuaInvariant(ages, space.marks()));
  }

  private static Plan create(HeapConfig config, World world, Seams seams) {
    var space = new Space(config.capacity(), /* exactColors= */ false);
    var table = new Ages(space);
    LuaAges ages = seams.part(LuaAges.class, new LuaAges(space, table));
    var sweeper = new StickySweeper(space, config.verify(), table, ages::survive);
    return new Lua54Plan(config, world, seams, ages, new LuaPolicy(config), sweeper);
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    stopForCycle(cause);
    checkInvariant();
    boolean isMajor = policy.begin(cause != Cause.TRIGGER, ledger.heapBytes());
    if (isMajor) {
      sticky.forgetMarks();
      ages.beginMajor();
    } else {
      ledger.setMinor(true);
      ledger.count(Count.REMEMBERED, ages.beginMinor(roots));
    }
    markAll();
    policy.traced(ledger.tally().scanned.get());
    endMarking();
    ages.advanceListed();
    sticky.takeYoungSpans();
    sweepInPause();
    ledger.count(Count.PROMOTED_BYTES, ages.takePromotedBytes());
    return resumeAfterSweep(isMajor ? PauseKind.MAJOR : PauseKind.MINOR, whileStopped);
  }

  @Override
  public String remarkOn(int object) {
    return Label.of(ages.of(object));
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    return new LuaAccess(space.objects(), ages, ledger.tally());
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    return bytes -> startIfDue(mutator, bytes, ledger.goal());
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomInPause(mutator, Cause.NO_ROOM, tryTake);
  }
}
