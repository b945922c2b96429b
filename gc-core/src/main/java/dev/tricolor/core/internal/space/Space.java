package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.memory.ReservationException;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arena with its marks and its spans: a heap that no thread runs on yet. */
public final class Space {
  /** What references can reach, less the span that null takes. */
  private static final long MAX_CAPACITY = Layout.MAX_ARENA_BYTES - Span.BYTES;

  private final List<Memory> reservations = new ArrayList<>();
  private final Memory arena;
  private final Memory markBytes;
  private final ObjectSpace objects;
  private final Marks marks;
  private final SpanPool pool;
  private final Region[] regions;
  private final List<Memory> sideTables = new ArrayList<>();
  private final SpanPool.Range commit = this::commit;
  final PartialSpans partials = new PartialSpans();

  // Under a sticky sweeper: the partial spans with no young object, which a minor leaves alone.
  final PartialSpans oldPartials = new PartialSpans();
  private @Nullable YoungSpans young;
  private final AtomicLong visits = new AtomicLong();
  private final AtomicLong epoch = new AtomicLong(Span.UNUSED + 1);

  /** Spans for {@code capacity} bytes, and above them a region for each of {@code regionBytes}. */
  public Space(long capacity, boolean exactColors, long... regionBytes) {
    this(capacity, capacity, exactColors, regionBytes);
  }

  /**
   * For a collector that compacts. It empties spans wherever they lie, so there are addresses to
   * spare, where a large object finds room in one piece. All lie below {@code addressLimit}.
   */
  public static Space withSpareAddresses(long capacity, long addressLimit, boolean exactColors) {
    return new Space(Math.min(2 * capacity, addressLimit - Span.BYTES), capacity, exactColors);
  }

  private Space(long addresses, long capacity, boolean exactColors, long... regionBytes) {
    long regionSpans = LongStream.of(regionBytes).map(bytes -> bytes / Span.BYTES).sum();
    int spans = 1 + (int) Math.min(addresses / Span.BYTES, MAX_CAPACITY / Span.BYTES - regionSpans);
    arena = reserve((spans + regionSpans) * Span.BYTES);
    markBytes = reserve((long) spans * Span.GRANULES);
    objects = new ObjectSpace(arena);
    marks = new Marks(markBytes, exactColors);
    pool = new SpanPool(this::tryRelease, arena.pageBytes(), spans, (int) (capacity / Span.BYTES));
    regions = new Region[regionBytes.length];
    int start = spans * Span.GRANULES;
    for (int i = 0; i < regions.length; i++) {
      regions[i] = new Region(objects, start, (int) (regionBytes[i] / Span.BYTES) * Span.GRANULES);
      start += regions[i].size();
    }
  }

  public Region region(int index) {
    return regions[index];
  }

  /**
   * Memory with this many bytes for each granule of the arena. It must be zero wherever a span is
   * empty.
   */
  public Memory newSideTable(int bytesPerGranule) {
    sideTables.add(reserve(arena.size() / Layout.GRANULE_BYTES * bytesPerGranule));
    return sideTables.getLast();
  }

  /** Memory that goes with the space, and is otherwise left alone. */
  public Memory newScratch(long bytes) {
    return reserve(bytes);
  }

  /** One bit for each so many bytes of the arena. */
  public Bits newBits(int bytesPerBit) {
    return new Bits(reserve(arena.size() / bytesPerBit / Byte.SIZE + Integer.BYTES));
  }

  /** What the marks and the other tables take for each granule of the arena, at most. */
  public double tableBytesPerGranule() {
    long tables = reservations.stream().mapToLong(Memory::size).sum() - arena.size();
    return (double) tables * Layout.GRANULE_BYTES / arena.size();
  }

  /** What an object in the spans takes, with the rest of its slot. */
  public long slotBytes(int object) {
    return Layout.bytes(SizeClasses.roundUp(ObjectHeader.granules(objects.header(object))));
  }

  /** Frees an unmarked large object at once. The world is stopped. */
  public void freeLarge(int object, boolean poisons) {
    Span span = Objects.requireNonNull(pool.containing(object));
    if (poisons) {
      objects.poison(object, span.slotGranules);
    }
    pool.give(span);
  }

  /** Every object in the spans, live or not. No span may be changing. */
  public void forEachObject(IntConsumer visitor) {
    forEachTakenSlot(
        slot -> {
          if (ObjectHeader.isObject(objects.header(slot))) {
            visitor.accept(slot);
          }
        });
  }

  public void forEachTakenSlot(IntConsumer visitor) {
    for (int index = 0, limit = pool.limit(); index < limit; index++) {
      Span span = pool.inUse(index);
      for (int slot = 0;
          span != null && (slot = span.freeSlots.nextClearBit(slot)) < span.slots;
          slot++) {
        visitor.accept(span.slot(slot));
      }
    }
  }

  /** The spans that hold objects, and as many for the regions as their objects would fill. */
  public long usedSpans() {
    return pool.usedSpans() + sumOfRegions(Region::usedSpans);
  }

  /** Those that are unused but still hold memory. */
  public long emptySpans() {
    return pool.emptySpans() + sumOfRegions(region -> region.committedSpans() - region.usedSpans());
  }

  /** Those that have gone back to the system so far. */
  public long returnedSpans() {
    return pool.returnedSpans() + sumOfRegions(Region::returnedSpans);
  }

  public ObjectSpace objects() {
    return objects;
  }

  public Marks marks() {
    return marks;
  }

  public SpanPool pool() {
    return pool;
  }

  /**
   * How many spans, slots, fields and list entries have been looked at so far, apart from tracing
   * and verifying. Tests of how a cost grows assert on this, since a time would be noise.
   */
  public long visits() {
    return visits.get() + pool.visits();
  }

  /** Call once for a whole loop. */
  public void countVisits(long count) {
    visits.addAndGet(count);
  }

  /** From now on, notes the spans that are allocated in. */
  YoungSpans trackYoungSpans() {
    young = new YoungSpans();
    return young;
  }

  /** Makes a span with free slots an allocator's, until marking next ends. */
  void beginAllocatingIn(Span span) {
    noteYoung(span);
    span.sweptEpoch = epoch();
  }

  void noteYoung(Span span) {
    if (young != null) {
      young.add(span);
    }
  }

  /** Rises each time marking ends. A span with an older epoch has yet to be swept. */
  long epoch() {
    return epoch.get();
  }

  /**
   * In the pause that ends marking: from here, no span may be allocated from that is to be swept.
   */
  public void advanceEpoch() {
    partials.clear();
    epoch.incrementAndGet();
  }

  /**
   * Shows {@code keep} the swept spans that have free slots and no owner. Nothing is allocated in
   * those that it refuses.
   */
  public void retainPartials(Predicate<Span> keep) {
    partials.retain(keep);
  }

  /** Lets allocation go on in a span whose objects have been packed into its first slots. */
  public void reopen(Span span, int takenSlots) {
    span.freeSlots.clear();
    span.freeSlots.set(takenSlots, span.slots);
    span.sweptEpoch = epoch();
    if (takenSlots < span.slots) {
      partials.push(span);
    }
  }

  /** Whether the coming sweep will free this object. Valid until that sweep starts. */
  public boolean isCondemned(int object) {
    Span span = pool.containing(object);
    return span != null && span.sweptEpoch != epoch() && !marks.isMarked(object);
  }

  /** Whether a reference names an object. Valid while no span is being changed. */
  public boolean isObject(int reference) {
    Span span = pool.containing(reference);
    return span != null && span.hasTakenSlotAt(reference) && objects.kind(reference) != Kind.FREE;
  }

  /**
   * Takes the next page fault ahead of allocation, unless this much empty memory is there already.
   */
  public boolean commitSome(long wantedEmptyBytes) {
    return pool.commitSome(wantedEmptyBytes / Span.BYTES, commit);
  }

  /** Takes the page faults of a run of spans, and of their marks. Any thread may, at any time. */
  void commit(int start, int granules) {
    arena.commit(Layout.bytes(start), Layout.bytes(granules));
    if (Integer.toUnsignedLong(start) < markBytes.size()) {
      markBytes.commit(Integer.toUnsignedLong(start), granules);
    }
  }

  /**
   * Gives the memory back but keeps the addresses, which a mutator may still touch as it closes.
   */
  public void release() {
    reservations.forEach(memory -> memory.release(0, memory.size()));
  }

  /** No thread may touch the space after this. */
  public void free() {
    reservations.forEach(Memory::free);
  }

  /** For each span in address order, the bytes that are handed out. No span may be changing. */
  public int[] occupancy() {
    int[] taken = new int[pool.limit()];
    for (int index = 0; index < taken.length; index++) {
      Span span = pool.inUse(index);
      // A large object goes on into the spans after its first.
      long left = span == null ? 0 : span.slotBytes() * span.takenSlots();
      for (int covered = index; left > 0; covered++, left -= Span.BYTES) {
        taken[covered] = (int) Math.min(left, Span.BYTES);
      }
    }
    IntStream inRegions =
        Stream.of(regions)
            .flatMapToInt(
                region ->
                    IntStream.range(0, region.committedSpans())
                        .map(
                            span ->
                                Math.clamp(
                                        region.used() - (long) span * Span.GRANULES,
                                        0,
                                        Span.GRANULES)
                                    * Layout.GRANULE_BYTES));
    return IntStream.concat(IntStream.of(taken), inRegions).toArray();
  }

  private boolean tryRelease(int start, int granules) {
    if (objects.release(start, granules) == 0) {
      return false;
    }
    markBytes.release(Integer.toUnsignedLong(start), granules);
    for (int i = 0; i < sideTables.size(); i++) {
      long width = sideTables.get(i).size() / (arena.size() / Layout.GRANULE_BYTES);
      sideTables.get(i).release(Integer.toUnsignedLong(start) * width, granules * width);
    }
    return true;
  }

  private Memory reserve(long bytes) {
    try {
      reservations.add(Memory.reserve(bytes));
    } catch (ReservationException refused) {
      free();
      throw refused;
    }
    return reservations.getLast();
  }

  private long sumOfRegions(ToLongFunction<Region> figure) {
    long sum = 0;
    for (Region region : regions) {
      sum += figure.applyAsLong(region);
    }
    return sum;
  }
}
