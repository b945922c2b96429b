package dev.tricolor.core.internal.memory;

import java.lang.foreign.Arena;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** A bounds-checked range of off-heap memory. A method without a suffix is a plain access. */
public final class Memory {
  /** That of Apple's processors. Intel's have half of it, but fetch lines in pairs. */
  public static final int CACHE_LINE_BYTES = 128;

  private static final int FILL_BYTES = 4096;
  private static final long ZEROES =
      Arena.global().allocate(FILL_BYTES, CACHE_LINE_BYTES).address();
  private static final int SHORT_FILL_BYTES = 128;

  private final long base;
  private final long size;
  private final Pages pages;
  private final Runnable free;
  private final BitSet smallPaged = new BitSet();
  private volatile boolean hasSmallPages;

  private Memory(long base, long size, Pages pages, Runnable free) {
    this.base = base;
    this.size = size;
    this.pages = pages;
    this.free = free;
  }

  /** Zeroed memory that is committed as it is touched. */
  public static Memory reserve(long bytes) {
    return reserve(bytes, Pages.NATIVE);
  }

  /** In the first of these ways that the system grants. */
  static Memory reserve(long bytes, List<Pages> ways) {
    long padded = bytes + 2 * Pages.HUGE_PAGE_BYTES;
    for (Pages pages : ways) {
      long start = pages.reserve(padded);
      if (start != Pages.REFUSED) {
        long base = (start + Pages.HUGE_PAGE_BYTES - 1) & -Pages.HUGE_PAGE_BYTES;
        pages.preferHugePages(base, bytes);
        return new Memory(base, bytes, pages, () -> pages.free(start, padded));
      }
    }
    throw new ReservationException(bytes);
  }

  /** What the machine has, or the container allows. */
  public static long physicalBytes() {
    return DefaultCapacity.MEMORY_BYTES;
  }

  /** The most that a heap gets if nobody chose its size. */
  public static long largestReservation() {
    return DefaultCapacity.BYTES;
  }

  /** Zeroed memory that is committed at once. */
  @SuppressWarnings("MustBeClosedChecker") // free() closes the arena.
  public static Memory allocate(long bytes) {
    Arena arena = Arena.ofShared();
    long base = arena.allocate(bytes, CACHE_LINE_BYTES).address();
    // The last way is the fall-back, which gives no part back.
    return new Memory(base, bytes, Pages.NATIVE.getLast(), arena::close);
  }

  /** A part of this memory, with bounds of its own. It is freed with the whole. */
  public Memory slice(long offset, long bytes) {
    return new Memory(rangeAddress(offset, bytes), bytes, pages, () -> {});
  }

  /**
   * Where a reservation starts, for a caller that checks bounds itself and then uses {@link
   * Addresses}. As an {@code int}, it shows the JIT that no address overflows.
   */
  public int baseInHugePages() {
    return Math.toIntExact(base / Pages.HUGE_PAGE_BYTES);
  }

  public static long addressOf(int hugePages) {
    return Integer.toUnsignedLong(hugePages) * Pages.HUGE_PAGE_BYTES;
  }

  public long size() {
    return size;
  }

  /** Only whole pages of this size can be given back. A reservation starts with one. */
  public int pageBytes() {
    return pages.pageBytes;
  }

  public byte getByte(long offset) {
    return Addresses.getByte(address(offset, Byte.BYTES));
  }

  public void putByte(long offset, byte value) {
    Addresses.putByte(address(offset, Byte.BYTES), value);
  }

  public int getInt(long offset) {
    return Addresses.getInt(address(offset, Integer.BYTES));
  }

  public void putInt(long offset, int value) {
    Addresses.putInt(address(offset, Integer.BYTES), value);
  }

  public long getLong(long offset) {
    return Addresses.getLong(address(offset, Long.BYTES));
  }

  public void putLong(long offset, long value) {
    Addresses.putLong(address(offset, Long.BYTES), value);
  }

  public int getIntAcquire(long offset) {
    return Addresses.getIntAcquire(address(offset, Integer.BYTES));
  }

  public void putIntRelease(long offset, int value) {
    Addresses.putIntRelease(address(offset, Integer.BYTES), value);
  }

  public int exchangeInt(long offset, int value) {
    return Addresses.exchangeInt(address(offset, Integer.BYTES), value);
  }

  public int getAndAddInt(long offset, int change) {
    return Addresses.getAndAddInt(address(offset, Integer.BYTES), change);
  }

  public int compareAndExchangeInt(long offset, int expected, int value) {
    return Addresses.compareAndExchangeInt(address(offset, Integer.BYTES), expected, value);
  }

  public long getLongAcquire(long offset) {
    return Addresses.getLongAcquire(address(offset, Long.BYTES));
  }

  public void putLongRelease(long offset, long value) {
    Addresses.putLongRelease(address(offset, Long.BYTES), value);
  }

  public long compareAndExchangeLong(long offset, long expected, long value) {
    return Addresses.compareAndExchangeLong(address(offset, Long.BYTES), expected, value);
  }

  /** The ranges may overlap. */
  public void copy(long from, long to, long bytes) {
    Addresses.copy(rangeAddress(from, bytes), rangeAddress(to, bytes), bytes);
  }

  /** Zeroes a multiple of eight bytes. Copying does it in bulk without allocating a slice. */
  public void zero(long offset, long bytes) {
    if (bytes <= SHORT_FILL_BYTES) {
      fill(offset, bytes, 0);
      return;
    }
    long address = rangeAddress(offset, bytes);
    for (long done = 0; done < bytes; done += FILL_BYTES) {
      Addresses.copy(ZEROES, address + done, Math.min(FILL_BYTES, bytes - done));
    }
  }

  /** Repeats a word over a multiple of eight bytes. */
  public void fill(long offset, long bytes, long word) {
    for (long done = 0; done < bytes; done += Long.BYTES) {
      putLong(offset + done, word);
    }
  }

  /** Has the system supply a range now. It changes nothing, so others may be using the range. */
  public void commit(long offset, long bytes) {
    if (hasSmallPages) {
      restoreHugePages(offset, bytes);
    }
    for (long at = offset; at < offset + bytes; at = (at + pageBytes()) & -pageBytes()) {
      compareAndExchangeInt(at, 0, 0);
    }
  }

  /**
   * Offers the system the whole pages inside a range, and returns the bytes that it took. All of
   * the range stays accessible, with its old contents or zeroes.
   */
  public long release(long offset, long bytes) {
    long address = rangeAddress(offset, bytes);
    long start = (address + pageBytes() - 1) & -pageBytes();
    long end = (address + bytes) & -pageBytes();
    if (start >= end) {
      return 0;
    }
    if (start % Pages.HUGE_PAGE_BYTES != 0) {
      keepSmallPages(start - base);
    }
    if (end % Pages.HUGE_PAGE_BYTES != 0) {
      keepSmallPages(end - base);
    }
    return pages.tryRelease(start, end - start) ? end - start : 0;
  }

  /** Ends the reservation. The caller makes sure that no thread can touch it again. */
  public void free() {
    free.run();
  }

  /** Linux refills the holes in a huge page's range by itself, unless it is told to leave them. */
  private synchronized void keepSmallPages(long offset) {
    int page = (int) (offset / Pages.HUGE_PAGE_BYTES);
    if (!smallPaged.get(page)) {
      smallPaged.set(page);
      hasSmallPages = true;
      pages.avoidHugePages(base + page * Pages.HUGE_PAGE_BYTES, Pages.HUGE_PAGE_BYTES);
    }
  }

  /** The heap is growing into this range again. */
  private synchronized void restoreHugePages(long offset, long bytes) {
    for (int page = smallPaged.nextSetBit((int) (offset / Pages.HUGE_PAGE_BYTES));
        page >= 0 && page * Pages.HUGE_PAGE_BYTES < offset + bytes;
        page = smallPaged.nextSetBit(page)) {
      smallPaged.clear(page);
      pages.preferHugePages(base + page * Pages.HUGE_PAGE_BYTES, Pages.HUGE_PAGE_BYTES);
    }
    hasSmallPages = !smallPaged.isEmpty();
  }

  private long address(long offset, int bytes) {
    return (base + Objects.checkIndex(offset, size - (bytes - 1))) & Addresses.MASK;
  }

  private long rangeAddress(long offset, long bytes) {
    return (base + Objects.checkFromIndexSize(offset, bytes, size)) & Addresses.MASK;
  }
}
