package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.work.Termination;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.lab.door.Labels;
import java.util.function.BiFunction;

/** Mistakes that real collectors have made. Each swaps one faulty part into a sound collector. */
@SuppressWarnings("ImmutableEnumChecker") // A replacement only makes parts, and keeps none.
public enum Fault {
  NULL_STORE("storing null skips the barrier", whileMarking(NullStore::new)),
  BULK_COPY("copying or clearing a range skips the barrier", whileMarking(BulkCopy::new)),
  ATOMIC_SWAP("swap and compare-and-set skip the barrier", whileMarking(AtomicSwap::new)),
  INITIALISING_STORE(
      "the first store into a new object skips the barrier", whileMarking(InitialisingStore::new)),
  HANDOFF(
      "a reference sent from stack to stack is not shaded",
      unshaded(Passage.SENT, Passage.RECEIVED)),
  SPAWN("a new mutator's arguments are not shaded", unshaded(Passage.SPAWNED)),
  ALLOCATE_WHITE(
      "objects are born white during marking",
      whileMarking((sound, site) -> new AllocateWhite(sound))),
  WEAK_READ("reading a weak reference does not shade", unshaded(Passage.READ_WEAKLY)),
  UNFLUSHED_BUFFER(
      "marking ends with references in a barrier buffer",
      whileMarking((sound, site) -> new UnflushedBuffer(sound))),
  SAFEPOINT_IN_BARRIER(
      "a safepoint falls between the flag test and the store",
      Replacement.ofAccess(
          (sound, site) -> site.marking() ? sound : new SafepointInBarrier(sound, site))),
  EARLY_TERMINATION(
      "all markers look idle while one still holds work",
      Replacement.of(Termination.class, sound -> new EarlyTermination())),
  UNFINISHED_SWEEP(
      "marking starts while a span is still being swept",
      Replacement.of(Sweeper.class, UnfinishedSweep::new)),
  FLAG_BEFORE_ADDRESS(
      "\"forwarded\" is published before the new address",
      Collector.SEMISPACE,
      Replacement.of(Forwarding.class, FlagBeforeAddress::new)),
  SLEEPER_ROOTS(
      "a mutator that sleeps from one pause into the next has its roots skipped",
      Collector.SEMISPACE,
      Replacement.of(RootSlots.class, sound -> new SleeperRoots()));

  private final String mistake;
  private final Collector collector;
  private final Replacement replacement;

  Fault(String mistake, Replacement replacement) {
    this(mistake, Collector.GO, replacement);
  }

  Fault(String mistake, Collector collector, Replacement replacement) {
    this.mistake = mistake;
    this.collector = collector;
    this.replacement = replacement;
  }

  public String mistake() {
    return mistake;
  }

  /** The collector that it is known to break. */
  public Collector collector() {
    return collector;
  }

  /** The colour of an object born during marking, where the sound collector's would be this. */
  public Color allocates(Color sound) {
    return this == ALLOCATE_WHITE ? Color.WHITE : sound;
  }

  public Replacement replacement() {
    return replacement;
  }

  @Override
  public String toString() {
    return Labels.of(this);
  }

  private static Replacement whileMarking(BiFunction<Access, Site, Access> faulty) {
    return Replacement.ofAccess(
        (sound, site) -> site.marking() ? faulty.apply(sound, site) : sound);
  }

  private static Replacement unshaded(Passage... passages) {
    return whileMarking((sound, site) -> new UnshadedPassage(sound, passages));
  }
}
