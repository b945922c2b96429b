package dev.tricolor.concurrent.internal.collector.nursery;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.event.Cause;
import dev.tricolor.concurrent.event.Count;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.collector.Description.Trait;
import dev.tricolor.concurrent.internal.collector.Tunable;
import dev.tricolor.concurrent.internal.copy.Copying;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.concurrent.internal.cycle.Verification;
import dev.tricolor.concurrent.internal.mark.MarkSweepPlan;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.MissedStores;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.PlainAccess;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.concurrent.internal.mutator.World;
import dev.tricolor.concurrent.internal.thread.WorkLog.Work;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.Remembering;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.core.internal.space.RememberedSet;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.core.internal.verify.InvariantVerifier;
import dev.tricolor.core.internal.verify.MoveVerifier;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A copying nursery over a swept old space. Objects are born in the nursery. When it is full, the
 * world stops and its survivors are copied into the old space, starting from the roots and from
 * what the barrier has remembered. A major collection goes on to mark and sweep the old space.
 *
 * <p>Before a collection, every reference from an old object to a young one is remembered. After it
 * nothing points into the nursery, and the graph and the payloads are as they were.
 */
public final class NurseryPlan extends MarkSweepPlan {
  public static final Description NURSERY =
      new Description(
          "stops the world and copies a nursery's survivors into a swept old space",
          "every old-to-young reference remembered, and each object once and unchanged",
          BuiltInBarrier.NONE,
          StackPolicy.SNAPSHOT,
          Color.BLACK,
          List.of(
              Tunable.GOGC,
              Tunable.of(
                  "nursery",
                  "SIZE",
                  "the nursery, which is at most a quarter of the heap unless it is given",
                  Long.class,
                  List.of(32L << 10, 64L << 10, 128L << 10),
                  HeapConfig::nursery,
                  HeapConfig.Builder::nursery),
              Tunable.of(
                  "remember",
                  "object|field|card|FILE.java",
                  "the generational barrier",
                  GenerationalBarrier.class,
                  List.of(Remembering.FIELD, Remembering.CARD),
                  HeapConfig::remembering,
                  HeapConfig.Builder::remember)),
          Set.of(PauseKind.MINOR, PauseKind.MAJOR),
          Set.of(Trait.THREADS, Trait.COPIES, Trait.GENERATIONAL, Trait.FILLS_FIXED_HEAP),
          (config, world, seams) -> new NurseryPlan(config, world, seams, new Generations(config)));

  private final Seams seams;
  private final Generations generations;
  private final GenerationalBarrier barrier;
  private final RememberedSet remembered;
  private final Copying copying;
  private final @Nullable MissedStores missed;
  private final @Nullable Verification moves;
  private final IntPredicate scanAndForget = this::scanAndForget;
  private final IntUnaryOperator survivor = this::survivor;
  private final ObjectList rememberedFields = new ObjectList();
  private final RememberedSet.FieldVisitor listFields = this::listFields;
  private long fieldsRead;

  private NurseryPlan(HeapConfig config, World world, Seams seams, Generations generations) {
    super(config, world, seams, generations, new Sweeper(generations.space(), config.verify()));
    this.seams = seams;
    this.generations = generations;
    barrier = config.remembering();
    remembered = new RememberedSet(space, bits -> seams.part(Bits.class, bits));
    copying = newCopying(config, seams, generations::newPromotion);
    missed = config.verify() ? new MissedStores(generations::isYoung, remembered) : null;
    moves = missed == null ? null : newVerification(new MoveVerifier(space, generations));
    if (moves != null && missed != null) {
      moves.holdTo(new InvariantVerifier(space, missed));
    }
    generations.open(globals);
  }

  @Override
  protected boolean pauseCollect(Cause cause, BooleanSupplier whileStopped) {
    stopForCycle(cause);
    ledger.setMinor(true);
    promoteSurvivors();
    if (cause == Cause.TRIGGER && !generations.isMajorDue()) {
      endTracing();
      survived(generations.oldBytes());
      boolean result = whileStopped.getAsBoolean();
      resume(PauseKind.MINOR);
      complete(generations.oldObjects(), space.pool().usedSpans());
      return result;
    }
    ledger.setMinor(false);
    generations.beginMajor(sweeper);
    // They are about to be scanned, and counted, again.
    ledger.tally().stackBytes.set(0);
    markAll();
    return sweepAndResume(PauseKind.MAJOR, whileStopped);
  }

  private void promoteSurvivors() {
    MutatorState[] mutators = world.mutators();
    if (moves != null && missed != null) {
      moves.check(cycles.started(), globals, mutators);
      moves.checkInvariant(cycles.started(), globals);
      missed.forget();
    }
    ledger.count(Count.REMEMBERED, remembered.size());
    copying.begin(generations.nursery());
    traceRemembered();
    copying.finish(mutators);
    ledger.count(Count.PROMOTED_BYTES, generations.countPromoted());
    weaks.update(survivor);
    if (moves != null) {
      moves.check(cycles.started(), globals, mutators);
    }
    ledger.count(Count.MOVED_BYTES, copying.copiedBytes());
    generations.emptyNursery();
  }

  /** Cards are read first, since a copy could land in one before its header has been written. */
  private void traceRemembered() {
    fieldsRead = 0;
    remembered.takeFields(listFields);
    remembered.retainObjects(scanAndForget);
    world.events().work().addToPause(Work.REMEMBERED_FIELDS, fieldsRead);
    for (int i = 0; i < rememberedFields.size(); i += 2) {
      copying.first().traceField(rememberedFields.get(i), rememberedFields.get(i + 1));
    }
    rememberedFields.clear();
  }

  private void listFields(int holder, int from, int until) {
    fieldsRead += until - from;
    for (int field = from; field < until; field++) {
      if (generations.isYoung(space.objects().readAcquire(holder, field))) {
        rememberedFields.addPair(holder, field);
      }
    }
  }

  private boolean scanAndForget(int holder) {
    fieldsRead += space.objects().fields(holder);
    copying.first().hold(holder);
    return false;
  }

  private int survivor(int object) {
    if (generations.nursery().holds(object)) {
      return copying.copyOf(object);
    }
    return generations.isYoung(object) ? Layout.NULL : object;
  }

  @Override
  public String remarkOn(int object) {
    if (generations.isYoung(object)) {
      return "young";
    }
    return remembered.hasObject(object) ? "old, remembered" : "old";
  }

  /** Where the barrier remembers less than a whole holder. */
  @Override
  public String remarkOn(int holder, int field) {
    return !remembered.hasObject(holder) && remembered.covers(holder, field) ? "remembered" : "";
  }

  @Override
  public Access newAccess(MutatorState owner, boolean marking) {
    return seams.part(Access.class, newRemembering(owner));
  }

  private Access newRemembering(MutatorState owner) {
    return new RememberingAccess(
        new PlainAccess(space.objects()),
        space.objects(),
        barrier,
        generations::isYoung,
        remembered,
        missed,
        owner.id(),
        ledger.tally()) {
      @Override
      public void born(int object) {
        generations.born(object);
      }

      // The built-in barriers do nothing for a young holder, and the nursery is above the spans.
      @Override
      public long highestGuardedHolder() {
        return barrier instanceof Remembering
            ? Integer.toUnsignedLong(generations.nursery().start()) - 1
            : Long.MAX_VALUE;
      }
    };
  }

  /** The nursery is collected when it is full, so there is nothing to pay. */
  @Override
  public LongConsumer newPayment(MutatorState mutator) {
    return bytes -> {};
  }

  @Override
  public boolean findRoom(MutatorState mutator, int granules, BooleanSupplier tryTake) {
    return findRoomInPause(mutator, Cause.TRIGGER, tryTake)
        || findRoomInPause(mutator, Cause.NO_ROOM, tryTake);
  }

  @Override
  public Allocator newAllocator() {
    return generations.newAllocator();
  }

  @Override
  protected long reserveBytes() {
    return generations.reserveBytes();
  }

  @Override
  protected long freeBytes() {
    return generations.freeOldSpanBytes();
  }

  @Override
  protected void keepMemory(long emptyBytes) {
    space
        .pool()
        .keepEmpty(
            emptyBytes == 0
                ? 0
                : Math.min(
                    generations.freeOldSpanBytes(), emptyBytes + generations.roomUntilMajor()));
    generations.nursery().keep(emptyBytes == 0 ? 0 : generations.allowedBytes());
  }
}
