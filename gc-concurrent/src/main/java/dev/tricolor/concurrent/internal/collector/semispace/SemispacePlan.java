package dev.tricolor.concurrent.internal.collector.semispace;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.copy.Copying;
import dev.tricolor.concurrent.internal.cycle.Growth;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.cycle.StoppingPlan;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.BumpAllocator;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.core.internal.verify.MoveVerifier;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The simplest collector, and the one to read first. Mutators fill one half of the heap. Then the
 * world stops, what is reachable is copied into the other half, and the halves change roles.
 * Garbage is never touched, and there is no barrier. Large objects are marked where they are.
 *
 * <p>After a cycle nothing points into the half that was left, each object exists once, and the
 * graph and the payloads are as they were.
 */
public final class SemispacePlan extends StoppingPlan {
  public static final Description SEMISPACE =
      new Description(
          "stops the world and copies what is live into the other half of the heap",
          "each object once, with its references and payload unchanged",
          BuiltInBarrier.NONE,
          StackPolicy.SNAPSHOT,
          Color.BLACK,
          List.of(Tunable.GOGC),
          Set.of(PauseKind.FULL),
          Set.of(Trait.THREADS, Trait.COPIES, Trait.COPY_RESERVE, Trait.FILLS_FIXED_HEAP),
          (config, world, seams) ->
              new SemispacePlan(config, world, seams, new Halves(config.capacity())));

  private final Halves halves;
  private final Copying copying;
  private final Sweeper largeObjects;
  private final @Nullable Verification verification;

  private final IntUnaryOperator survivor = this::survivor;

  private SemispacePlan(HeapConfig config, World world, Seams seams, Halves halves) {
    super(config, world, halves.space(), Growth.untilFull(config, halves::usableBytes));
    this.halves = halves;
    copying = newCopying(config, seams, halves::newBuffer);
    largeObjects = new Sweeper(space, config.verify());
    verification = config.verify() ? newVerification(new MoveVerifier(space, halves)) : null;
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    stopForCycle(cause);
    MutatorState[] mutators = world.mutators();
    verify(mutators);
    copying.begin(halves.flip());
    copying.first().traceRoot(globals);
    copying.finish(mutators);
    weaks.update(survivor);
    verify(mutators);
    endTracing();
    space.advanceEpoch();
    largeObjects.sweepAll();
    long copied = copying.copiedBytes();
    halves.emptyFromSpace(copied);
    survived(copied + largeObjects.liveBytes());

    ledger.count(Count.MOVED_BYTES, copied);
    boolean result = whileStopped.getAsBoolean();
    resume(PauseKind.FULL);
    complete(
        copying.copiedObjects() + largeObjects.liveObjects(),
        Math.ceilDiv(copied, Span.BYTES) + largeObjects.liveSpans());
    return result;
  }

  /** Where an object is after the copying, or null if it is dead. */
  private int survivor(int object) {
    if (halves.wasLeft(object)) {
      return copying.copyOf(object);
    }
    return space.marks().isMarked(object) ? object : Layout.NULL;
  }

  private void verify(MutatorState[] mutators) {
    if (verification != null) {
      verification.check(cycles.started(), globals, mutators);
    }
  }

  @Override
  public String remarkOn(int object) {
    if (halves.wasLeft(object)) {
      return "in from-space";
    }
    return halves.inUse().holds(object) ? "in to-space" : "";
  }

  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    return bytes -> startIfDue(mutator, bytes, ledger.goal());
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    return new PlainAccess(space.objects());
  }

  @Override
  public Allocator newAllocator() {
    return new BumpAllocator(space, halves::inUse, halves::admitsLarge);
  }

  @Override
  protected void keepMemory(long emptyBytes) {
    halves.keep(ledger.liveBytes() + emptyBytes);
    space.pool().keepEmpty(Math.min(emptyBytes, halves.spareBytes()));
  }

  @Override
  protected long reserveBytes() {
    return halves.reserveBytes();
  }
}
