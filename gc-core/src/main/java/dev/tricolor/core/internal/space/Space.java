package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.concurrent.atomic.AtomicLong;

/** The arena with its marks and its spans: a heap that no thread runs on yet. */
public final class Space {
  /** What references can reach, less the span that null takes. */
  private static final long MAX_CAPACITY = Layout.MAX_ARENA_BYTES - Span.BYTES;

  private final Memory arena;
  private final Memory markBytes;
  private final ObjectSpace objects;
  private final Marks marks;
  private final SpanPool pool;
  final PartialSpans partials = new PartialSpans();
  private final AtomicLong epoch = new AtomicLong(Span.UNUSED + 1);

  public Space(long capacity, boolean exactColors) {
    int spans = 1 + (int) (Math.min(capacity, MAX_CAPACITY) / Span.BYTES);
    arena = Memory.reserve((long) spans * Span.BYTES);
    markBytes = Memory.reserve((long) spans * Span.GRANULES);
    objects = new ObjectSpace(arena);
    marks = new Marks(markBytes, exactColors);
    pool = new SpanPool(objects, marks, spans);
  }

  /** Bytes that objects may take. */
  public long capacity() {
    return arena.size() - Span.BYTES;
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

  /** Rises each time marking ends. A span with an older epoch has yet to be swept. */
  long epoch() {
    return epoch.get();
  }

  /** In the pause that ends marking: from here, no span in use may be allocated from unswept. */
  public void advanceEpoch() {
    partials.clear();
    epoch.incrementAndGet();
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

  /** Takes the page faults of a run of spans, and of their marks. Any thread may, at any time. */
  void commit(int start, int granules) {
    arena.commit(Layout.bytes(start), Layout.bytes(granules));
    markBytes.commit(Integer.toUnsignedLong(start), granules);
  }

  /** Gives the memory back but keeps the addresses, which a straggling thread may still touch. */
  public void release() {
    arena.release(0, arena.size());
    markBytes.release(0, markBytes.size());
  }

  /** No thread may touch the space after this. */
  public void free() {
    arena.free();
    markBytes.free();
  }

  /** For each span in address order, the bytes that are handed out. No span may be changing. */
  public int[] occupancy() {
    int[] taken = new int[pool.limit()];
    for (int index = 0; index < taken.length; index++) {
      Span span = pool.inUse(index);
      // A large object goes on into the spans after its first.
      long left = span == null ? 0 : span.slotBytes() * (span.slots - span.freeSlots.cardinality());
      for (int covered = index; left > 0; covered++, left -= Span.BYTES) {
        taken[covered] = (int) Math.min(left, Span.BYTES);
      }
    }
    return taken;
  }
}
