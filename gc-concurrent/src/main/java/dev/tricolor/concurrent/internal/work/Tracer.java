package dev.tricolor.concurrent.internal.work;

import dev.tricolor.core.internal.object.FreedObjectException;
import dev.tricolor.core.internal.object.Layout;

/**
 * One thread's loop over gray objects. What scanning does is a subclass's business: this is the
 * work that it holds privately, and its supply of more.
 */
public abstract class Tracer extends Padded {
  /** The most objects that a tracer keeps from thieves between two steps. */
  public static final int BATCH = 32;

  /** The most entries that a tracer takes at once, and so the longest barrier buffer. */
  public static final int MAX_TAKEN = 256;

  protected final WorkSupply supply;
  protected final long[] held = new long[MAX_TAKEN];
  protected int heldCount;

  protected Tracer(WorkSupply supply) {
    this.supply = supply;
  }

  public final TracerCounters counters() {
    return supply.counters;
  }

  /** Scans at least {@code budget} bytes, or all that it can find. Returns the bytes scanned. */
  public abstract long drain(long budget);

  /** Moves what the tracer holds privately to its deque. */
  public final void putBack() {
    if (heldCount > 0) {
      supply.put(held, heldCount);
      heldCount = 0;
    }
  }

  /** Hands all the tracer's work to the others. */
  final void abandon() {
    supply.spillAll(held, heldCount);
    heldCount = 0;
  }

  /** Tops up what is held from its own deque, and failing that from elsewhere. */
  protected final boolean findWork(int wanted) {
    if (2 * heldCount < wanted) {
      heldCount += supply.takeOwn(held, heldCount, wanted - heldCount);
    }
    if (heldCount == 0) {
      heldCount = supply.takeOthers(held, wanted);
    }
    return heldCount > 0;
  }

  /** Holds all but the first piece of a wide entry, the largest part first. */
  protected final void split(long entry, int fields) {
    int object = GrayEntry.object(entry);
    if (fields < 0 || fields > Layout.MAX_FIELDS) {
      throw new FreedObjectException("a marker reached", object);
    }
    if (GrayEntry.isPart(entry)) {
      supply.counters.parts++;
    } else {
      supply.counters.scannedObjects++;
    }
    for (int level = GrayEntry.level(entry, fields) - 1; level >= 0; level--) {
      int piece = GrayEntry.firstPiece(entry) + (1 << level);
      if (piece * GrayEntry.PIECE_FIELDS < fields) {
        held[heldCount++] = GrayEntry.part(object, piece, level);
      }
    }
  }

  /** Whether one more entry can be scanned, even if every target turns out to need scanning too. */
  protected static boolean hasRoom(int entries) {
    return entries < MAX_TAKEN - GrayEntry.PIECE_FIELDS - Integer.SIZE;
  }

  /** Also true for the negative count of a poisoned header. */
  protected static boolean isWide(int fields) {
    return Integer.compareUnsigned(fields, GrayEntry.PIECE_FIELDS) > 0;
  }
}
