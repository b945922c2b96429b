package dev.tricolor.concurrent.internal.collector.ruby3;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.mark.SteppedPlan;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Ages;
import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.core.internal.space.RememberedSet;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.StickySweeper;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Ruby 3.3's generational collector. Old objects keep their marks, so a minor marks only the young,
 * from the roots and the remembered holders, in one pause. A major marks everything, in steps. Both
 * sweep lazily. {@link RubyAges} has the ages, the barrier and the invariants, and {@link
 * TwoFingers} the compaction that may end a major.
 */
public final class Ruby3Plan extends SteppedPlan {
  public static final Description RUBY_3 =
      new Description(
          "generational, with minors in one pause and incremental majors",
          "every old holder of a young object remembered, nothing reachable left white, and no garbage left unswept",
          BuiltInBarrier.STORE_FENCE_CHECK,
          StackPolicy.RESCAN,
          Color.WHITE,
          List.of(
              Tunable.GOGC,
              Tunable.GROWTH,
              Tunable.STEP_MULTIPLIER,
              Tunable.UNPROTECTED,
              Tunable.of(
                  "compact",
                  "true|false",
                  "end each major with a compaction",
                  Boolean.class,
                  List.of(true),
                  HeapConfig::compact,
                  HeapConfig.Builder::compact),
              Tunable.of(
                  "pinned",
                  "SHARE",
                  "the share of objects that a compaction cannot move, 0 to 1",
                  Double.class,
                  List.of(0.0, 0.3),
                  HeapConfig::pinned,
                  HeapConfig.Builder::pinned)),
          Set.of(PauseKind.MINOR, PauseKind.MARK_START, PauseKind.STEP, PauseKind.MARK_END),
          Set.of(Trait.GENERATIONAL, Trait.MARKING_BARRIER, Trait.COMPACTS),
          Ruby3Plan::create);

  private final Seams seams;
  private final RubyAges ages;
  private final RubyPolicy policy;
  private final StickySweeper sticky;
  private final @Nullable TwoFingers fingers;
  private boolean isMajor;

  private Ruby3Plan(
      HeapConfig config,
      World world,
      Seams seams,
      RubyAges ages,
      RubyPolicy policy,
      StickySweeper sticky) {
    super(config, world, seams, policy, sticky, Span.BYTES);
    this.seams = seams;
    this.ages = ages;
    this.policy = policy;
    this.sticky = sticky;
    this.fingers =
        config.compact() ? new TwoFingers(this, world, config, seams, ages, unprotected) : null;
    weaks.ageBy(ages::isOld);
    verifyGenerations(ages);
  }

  private static Plan create(HeapConfig config, World world, Seams seams) {
    boolean exactColors = config.barrier().usesColors();
    Space space =
        config.compact()
            ? Space.withSpareAddresses(config.capacity(), Layout.MAX_ARENA_BYTES, exactColors)
            : new Space(config.capacity(), exactColors);
    var table = new Ages(space);
    var ages =
        new RubyAges(
            space,
            table,
            new RememberedSet(space, bits -> seams.part(Bits.class, bits)),
            config.verify());
    var sweeper =
        seams.part(
            StickySweeper.class, new StickySweeper(space, config.verify(), table, ages::isOld));
    return new Ruby3Plan(
        config, world, seams, ages, new RubyPolicy(config, ages::oldObjects), sweeper);
  }

  @Override
  protected long trigger() {
    return ledger.goal();
  }

  @Override
  public void start(long seen, Cause cause) {
    if (!tryLockAfter(seen)) {
      return;
    }
    begin(cause);
    if (isMajor) {
      beginMarking();
      resume(PauseKind.MARK_START);
    } else {
      roots.rescan(ages.remembered());
      markAll();
      endMarking();
      resumeAndStartSweep(PauseKind.MINOR);
    }
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    begin(cause);
    markAll();
    return sweepAndResume(PauseKind.FULL, whileStopped);
  }

  private void begin(Cause cause) {
    stopForCycle(cause);
    checkInvariant();
    isMajor = policy.begin(cause != Cause.TRIGGER);
    if (isMajor) {
      sticky.forgetMarks();
    } else {
      ledger.setMinor(true);
      ledger.count(Count.REMEMBERED, ages.remembered().size());
    }
  }

  @Override
  protected void beforeSweep() {
    unprotected.forgetUnmarked();
    ledger.count(Count.PROMOTED_BYTES, ages.ageSurvivors(sticky, isMajor));
    if (isMajor && fingers != null) {
      fingers.compact();
    }
    sticky.takeYoungSpans();
  }

  @Override
  public String remarkOn(int object) {
    return ages.remarkOn(object);
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    // The marking barrier counts the same stores, while it is on.
    TraceTally tally = marking ? new TraceTally() : ledger.tally();
    return unprotected.around(
        seams.part(Access.class, ages.around(super.newAccess(owner, marking), owner, tally)),
        owner);
  }
}
