package dev.tricolor.concurrent.internal.mark;

import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.internal.verify.Invariant;
import dev.tricolor.core.internal.verify.InvariantVerifier;
import dev.tricolor.core.internal.verify.MoveVerifier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What every {@link Compaction} begins and ends with, whatever moves in between. */
public final class CompactingPause {
  private final Plan plan;
  private final World world;
  private final Compaction compaction;
  private final @Nullable Verification verification;
  private final boolean hasInvariant;

  /** {@code rules} must hold before anything moves. */
  public CompactingPause(
      Plan plan, World world, Compaction compaction, boolean verifies, @Nullable Invariant rules) {
    this.plan = plan;
    this.world = world;
    this.compaction = compaction;
    this.hasInvariant = rules != null;
    this.verification =
        verifies
            ? new Verification(
                new MoveVerifier(plan.space(), compaction), world.events().clock(), plan.ledger())
            : null;
    if (verification != null && rules != null) {
      verification.holdTo(new InvariantVerifier(plan.space(), rules));
    }
  }

  /** {@code moveAndUpdateFields} returns the bytes that it moved. */
  public void run(LongSupplier moveAndUpdateFields) {
    MutatorState[] mutators = world.mutators();
    compaction.clearWeakReferences(plan.weaks());
    verify(mutators);
    if (verification != null && hasInvariant) {
      verification.checkInvariant(plan.cycles().started(), plan.globals());
    }
    plan.ledger().count(Count.MOVED_BYTES, moveAndUpdateFields.getAsLong());
    compaction.updateRoots(mutators);
    compaction.updateWeakReferences(plan.weaks());
    verify(mutators);
  }

  private void verify(MutatorState[] mutators) {
    if (verification != null) {
      verification.checkRules(plan.cycles().started(), plan.globals(), mutators);
    }
  }
}
