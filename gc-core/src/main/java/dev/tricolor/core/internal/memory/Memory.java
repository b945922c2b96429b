package dev.tricolor.core.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.util.Objects;

/** A bounds-checked range of off-heap memory. A method without a suffix is a plain access. */
public final class Memory {
  /** Whether a reservation is free until it is touched, and can be given back in parts. */
  public static final boolean COMMITS_LAZILY = System.getProperty("os.name").equals("Linux");

  // The JIT folds away a constant segment's own checks, which leaves just the one in address().
  private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  // Handles, not MemorySegment.get: that is one call deeper, and the JIT inlines only so deep.
  private static final VarHandle BYTE = JAVA_BYTE.varHandle();
  private static final VarHandle INT = JAVA_INT_UNALIGNED.varHandle();
  private static final VarHandle LONG = JAVA_LONG_UNALIGNED.varHandle();
  private static final VarHandle ATOMIC_INT = JAVA_INT.varHandle();

  private static final long ADDRESS_MASK = Long.MAX_VALUE >> 1;
  private static final int SMALLEST_PAGE_BYTES = 4096;
  private static final int FILL_BYTES = 4096;
  private static final MemorySegment ZEROES = Arena.global().allocate(FILL_BYTES, 64);
  private static final int SHORT_FILL_BYTES = 128;

  private final long base;
  private final long size;
  private final boolean mapped;
  private final Runnable free;

  private Memory(long base, long size, boolean mapped, Runnable free) {
    this.base = base;
    this.size = size;
    this.mapped = mapped;
    this.free = free;
  }

  /** Zeroed memory that is committed as it is touched, where the system allows that. */
  public static Memory reserve(long bytes) {
    if (!COMMITS_LAZILY) {
      return allocate(bytes);
    }
    long padded = bytes + 2 * Pages.HUGE_PAGE_BYTES;
    long mapping = Pages.map(padded);
    if (mapping == -1) {
      throw new IllegalArgumentException("the system refused " + bytes + " bytes of address space");
    }
    long base = (mapping + Pages.HUGE_PAGE_BYTES - 1) & -Pages.HUGE_PAGE_BYTES;
    Pages.preferHugePages(base, bytes);
    return new Memory(base, bytes, true, () -> Pages.unmap(mapping, padded));
  }

  /** Zeroed memory that is committed at once. */
  @SuppressWarnings("MustBeClosedChecker") // free() closes the arena.
  public static Memory allocate(long bytes) {
    Arena arena = Arena.ofShared();
    return new Memory(arena.allocate(bytes, 64).address(), bytes, false, arena::close);
  }

  /** A part of this memory, with bounds of its own. It is freed with the whole. */
  public Memory slice(long offset, long bytes) {
    return new Memory(rangeAddress(offset, bytes), bytes, mapped, () -> {});
  }

  public long size() {
    return size;
  }

  public byte getByte(long offset) {
    return (byte) BYTE.get(ALL, address(offset, Byte.BYTES));
  }

  public void putByte(long offset, byte value) {
    BYTE.set(ALL, address(offset, Byte.BYTES), value);
  }

  public int getInt(long offset) {
    return (int) INT.get(ALL, address(offset, Integer.BYTES));
  }

  public void putInt(long offset, int value) {
    INT.set(ALL, address(offset, Integer.BYTES), value);
  }

  public long getLong(long offset) {
    return (long) LONG.get(ALL, address(offset, Long.BYTES));
  }

  public void putLong(long offset, long value) {
    LONG.set(ALL, address(offset, Long.BYTES), value);
  }

  public int getIntAcquire(long offset) {
    return (int) ATOMIC_INT.getAcquire(ALL, address(offset, Integer.BYTES));
  }

  public void putIntRelease(long offset, int value) {
    ATOMIC_INT.setRelease(ALL, address(offset, Integer.BYTES), value);
  }

  public int exchangeInt(long offset, int value) {
    return (int) ATOMIC_INT.getAndSet(ALL, address(offset, Integer.BYTES), value);
  }

  public int compareAndExchangeInt(long offset, int expected, int value) {
    return (int)
        ATOMIC_INT.compareAndExchange(ALL, address(offset, Integer.BYTES), expected, value);
  }

  /** Zeroes a multiple of eight bytes. Copying does it in bulk without allocating a slice. */
  public void zero(long offset, long bytes) {
    if (bytes <= SHORT_FILL_BYTES) {
      fill(offset, bytes, 0);
      return;
    }
    long address = rangeAddress(offset, bytes);
    for (long done = 0; done < bytes; done += FILL_BYTES) {
      MemorySegment.copy(ZEROES, 0, ALL, address + done, Math.min(FILL_BYTES, bytes - done));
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
    for (long done = 0; done < bytes; done += SMALLEST_PAGE_BYTES) {
      compareAndExchangeInt(offset + done, 0, 0);
    }
  }

  /** Lets the system take back a range. It stays accessible, with its old contents or zeroes. */
  public void release(long offset, long bytes) {
    if (mapped) {
      Pages.release(rangeAddress(offset, bytes), bytes);
    }
  }

  /** Ends the reservation. The caller makes sure that no thread can touch it again. */
  public void free() {
    free.run();
  }

  private long address(long offset, int bytes) {
    // The mask changes no address. It shows the JIT that the constant segment's check must pass.
    return (base + Objects.checkIndex(offset, size - (bytes - 1))) & ADDRESS_MASK;
  }

  private long rangeAddress(long offset, long bytes) {
    return base + Objects.checkFromIndexSize(offset, bytes, size);
  }
}
