package dev.tricolor.core.internal.memory;

import java.lang.foreign.Arena;
import java.util.BitSet;
import java.util.Objects;

/** A bounds-checked range of off-heap memory. A method without a suffix is a plain access. */
public final class Memory {
  /** Whether a reservation is free until it is touched, and can be given back in parts. */
  public static final boolean COMMITS_LAZILY = System.getProperty("os.name").equals("Linux");

  private static final int SMALLEST_PAGE_BYTES = 4096;
  private static final int FILL_BYTES = 4096;
  private static final long ZEROES = Arena.global().allocate(FILL_BYTES, 64).address();
  private static final int SHORT_FILL_BYTES = 128;

  private final long base;
  private final long size;
  private final boolean mapped;
  private final Runnable free;
  private final BitSet smallPaged = new BitSet();
  private volatile boolean hasSmallPages;

  private Memory(long base, long size, boolean mapped, Runnable free) {
    this.base = base;
    this.size = size;
    this.mapped = mapped;
    this.free = free;
  }

  /** Zeroed memory that is committed as it is touched, where the system allows that. */
  public static Memory reserve(long bytes) {
    if (!COMMITS_LAZILY) {
      return allocate(bytes, Pages.HUGE_PAGE_BYTES);
    }
    long padded = bytes + 2 * Pages.HUGE_PAGE_BYTES;
    long mapping = Pages.map(padded);
    if (mapping == -1) {
      throw new ReservationException(bytes);
    }
    long base = (mapping + Pages.HUGE_PAGE_BYTES - 1) & -Pages.HUGE_PAGE_BYTES;
    Pages.preferHugePages(base, bytes);
    return new Memory(base, bytes, true, () -> Pages.unmap(mapping, padded));
  }

  /** The capacity of a heap whose size nobody chose. */
  public static long largestReservation() {
    return DefaultCapacity.BYTES;
  }

  /** Zeroed memory that is committed at once. */
  public static Memory allocate(long bytes) {
    return allocate(bytes, 64);
  }

  @SuppressWarnings("MustBeClosedChecker") // free() closes the arena.
  private static Memory allocate(long bytes, long alignment) {
    Arena arena = Arena.ofShared();
    return new Memory(arena.allocate(bytes, alignment).address(), bytes, false, arena::close);
  }

  /** A part of this memory, with bounds of its own. It is freed with the whole. */
  public Memory slice(long offset, long bytes) {
    return new Memory(rangeAddress(offset, bytes), bytes, mapped, () -> {});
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
    for (long done = 0; done < bytes; done += SMALLEST_PAGE_BYTES) {
      compareAndExchangeInt(offset + done, 0, 0);
    }
  }

  /** Lets the system take back a range. It stays accessible, with its old contents or zeroes. */
  public void release(long offset, long bytes) {
    if (mapped) {
      long address = rangeAddress(offset, bytes);
      if (offset % Pages.HUGE_PAGE_BYTES != 0) {
        keepSmallPages(offset);
      }
      if ((offset + bytes) % Pages.HUGE_PAGE_BYTES != 0) {
        keepSmallPages(offset + bytes);
      }
      Pages.release(address, bytes);
    }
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
      Pages.avoidHugePages(base + page * Pages.HUGE_PAGE_BYTES, Pages.HUGE_PAGE_BYTES);
    }
  }

  /** The heap is growing into this range again. */
  private synchronized void restoreHugePages(long offset, long bytes) {
    for (int page = smallPaged.nextSetBit((int) (offset / Pages.HUGE_PAGE_BYTES));
        page >= 0 && page * Pages.HUGE_PAGE_BYTES < offset + bytes;
        page = smallPaged.nextSetBit(page)) {
      smallPaged.clear(page);
      Pages.preferHugePages(base + page * Pages.HUGE_PAGE_BYTES, Pages.HUGE_PAGE_BYTES);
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
