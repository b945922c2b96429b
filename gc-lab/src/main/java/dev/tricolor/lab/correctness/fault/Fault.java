package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.internal.collector.lua54.LuaAges;
import dev.tricolor.concurrent.internal.collector.refcount.CountedFields;
import dev.tricolor.concurrent.internal.collector.refcount.TrialDeletion;
import dev.tricolor.concurrent.internal.collector.refcount.WeakStamps;
import dev.tricolor.concurrent.internal.collector.v8.Evacuation;
import dev.tricolor.concurrent.internal.collector.v8.RecordedSlots;
import dev.tricolor.concurrent.internal.collector.v8.RecordingAccess;
import dev.tricolor.concurrent.internal.collector.zgc.Colors;
import dev.tricolor.concurrent.internal.collector.zgc.Copies;
import dev.tricolor.concurrent.internal.collector.zgc.Healing;
import dev.tricolor.concurrent.internal.collector.zgc.Relocation;
import dev.tricolor.concurrent.internal.mark.Compaction;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.mutator.RememberingAccess;
import dev.tricolor.concurrent.internal.mutator.RootSlots;
import dev.tricolor.concurrent.internal.work.Termination;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.core.internal.space.Forwarding;
import dev.tricolor.core.internal.space.StickySweeper;
import dev.tricolor.core.internal.space.Sweeper;
import dev.tricolor.lab.door.Labels;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Mistakes that real collectors have made, and a few invented ones. Each swaps one faulty part into
 * a sound collector.
 */
@SuppressWarnings("ImmutableEnumChecker") // A replacement only makes parts, and keeps none.
public enum Fault {
  NULL_STORE("storing null skips the barrier", underBarrier(NullStore::new)),
  BULK_COPY("copying or clearing a range skips the barrier", underBarrier(BulkCopy::new)),
  ATOMIC_SWAP("swap and compare-and-set skip the barrier", underBarrier(AtomicSwap::new)),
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
      Replacement.of(RootSlots.class, sound -> new SleeperRoots())),
  TOUCHED_ONCE(
      "a touched holder is scanned in one minor, not two",
      Collector.LUA_5_4,
      Replacement.of(LuaAges.class, TouchedOnce::new)),
  TOUCHED_LEFT_GRAY(
      "a holder leaves the list still gray, so its barrier never fires again",
      Collector.LUA_5_4,
      Replacement.of(LuaAges.class, TouchedLeftGray::new)),
  OLD1_SKIPPED(
      "a minor overlooks some old1 objects",
      Collector.LUA_5_4,
      Replacement.of(LuaAges.class, Old1Skipped::new)),
  WRONG_HOLDER(
      "the barrier remembers an object's owner, not the object written",
      Collector.RUBY_3,
      remembering(WrongHolder::new)),
  CLEAN_SOURCE(
      "a range copy trusts an old source, while another mutator stores a young value in it",
      Collector.RUBY_3,
      remembering(CleanSource::new)),
  SPAN_LOOKS_OLD(
      "a sweep skips a span that has young objects among the old",
      Collector.RUBY_3,
      Replacement.of(StickySweeper.class, SpanLooksOld::new)),
  COPY_DROPS_TAIL(
      "a range copy stops to remember the holder, then resumes at the wrong place",
      Collector.NURSERY,
      remembering(CopyDropsTail::new)),
  LOG_BIT_RACE(
      "a compare-and-set lost to a neighbour's bit is taken for \"already remembered\"",
      Collector.NURSERY,
      Replacement.ofRacing(Bits.class, LogBitRace::new)),
  UNPINNED_BUFFER(
      "references in a side buffer are neither pinned nor updated by a compaction",
      Collector.RUBY_3,
      Replacement.of(RootSlots.class, sound -> new UnupdatedMailboxes())),
  WEAK_NOT_MOVED(
      "a compaction does not update some weak references",
      Collector.RUBY_3,
      Replacement.of(Compaction.class, WeakNotMoved::new)),
  ORPHAN_SPANS(
      "compaction overlooks the spans of a mutator that is exiting",
      Collector.V8,
      Replacement.of(RecordingAccess.class, OrphanSpans::new)),
  SLOT_SET_LEAK(
      "the emptied slot set of a large array is never freed",
      Collector.V8,
      Replacement.of(RecordedSlots.class, SlotSetLeak::new)),
  MARKED_NOT_RECORDED(
      "the barrier records no slot when the value is already marked",
      Collector.V8,
      Replacement.of(RecordingAccess.class, MarkedNotRecorded::new)),
  ABORTED_PAGE_UNRECORDED(
      "the objects left in an aborted span do not have their slots recorded",
      Collector.V8,
      Replacement.of(Evacuation.class, AbortedPageUnrecorded::new)),
  FAILED_COPY_ESCAPES(
      "with no room to copy, the barrier returns the old address",
      Collector.ZGC,
      Replacement.of(Relocation.class, FailedCopyEscapes::new)),
  RAW_STACK_READ(
      "one rare path takes stack slots without the load barrier",
      Collector.ZGC,
      Replacement.of(RootSlots.class, sound -> new RawStackRead())),
  PLAIN_HEAL(
      "healing is a plain store, and overwrites another mutator's",
      Collector.ZGC,
      Replacement.of(Healing.class, PlainHeal::new)),
  LOSER_KEEPS_COPY(
      "the thread that loses the race for a forwarding entry uses its own copy",
      Collector.ZGC,
      Replacement.of(Copies.class, LoserKeepsCopy::new)),
  EARLY_TABLE_DROP(
      "forwarding tables are dropped when relocation ends",
      Collector.ZGC,
      Replacement.of(Relocation.class, EarlyTableDrop::new)),
  SAME_MARK_COLOUR(
      "two cycles in a row use one marked colour, so old references look good",
      Collector.ZGC,
      Replacement.of(Colors.class, sound -> new SameMarkColour())),
  BORROWED_LOAD(
      "another mutator frees an object between its load and its increment",
      Collector.REFCOUNT,
      Replacement.of(CountedFields.class, BorrowedLoad::new)),
  RELEASE_BEFORE_STORE(
      "the old value is freed while the field still names it",
      Collector.REFCOUNT,
      Replacement.of(CountedFields.class, ReleaseBeforeStore::new)),
  REENTRANT_COLLECT(
      "freeing a cycle starts another collection over the same candidates",
      Collector.REFCOUNT,
      Replacement.of(TrialDeletion.class, ReentrantCollect::new)),
  WEAK_OUTLIVES_COUNT(
      "weak references are cleared only after freeing has begun",
      Collector.REFCOUNT,
      Replacement.of(WeakStamps.class, WeakOutlivesCount::new));

  private static final Set<Fault> INVENTED =
      EnumSet.of(
          MARKED_NOT_RECORDED,
          ABORTED_PAGE_UNRECORDED,
          PLAIN_HEAL,
          LOSER_KEEPS_COPY,
          EARLY_TABLE_DROP,
          SAME_MARK_COLOUR);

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

  /** Whether no public bug is known that fits it. */
  public boolean isInvented() {
    return INVENTED.contains(this);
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

  private static Replacement remembering(Function<RememberingAccess, Access> faulty) {
    return Replacement.of(Access.class, sound -> faulty.apply((RememberingAccess) sound));
  }

  /** A generational barrier is always on. */
  private static Replacement underBarrier(BiFunction<Access, Site, Access> faulty) {
    return Replacement.ofAccess(
        (sound, site) -> sound.guardsStores() ? faulty.apply(sound, site) : sound);
  }
}
