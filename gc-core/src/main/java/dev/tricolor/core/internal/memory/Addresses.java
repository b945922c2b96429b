package dev.tricolor.core.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;

/**
 * Memory by its absolute address. Nothing is checked here, so every caller checks its bounds first.
 * The JIT drops the checks of Java's own only where it can see that an address is far from
 * overflowing. A method without a suffix is a plain access.
 */
public final class Addresses {
  // The JIT folds away a constant segment's own checks.
  private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

  // Handles, not MemorySegment.get: that is one call deeper, and the JIT inlines only so deep.
  private static final VarHandle BYTE = JAVA_BYTE.varHandle();
  private static final VarHandle INT = JAVA_INT_UNALIGNED.varHandle();
  private static final VarHandle LONG = JAVA_LONG_UNALIGNED.varHandle();
  private static final VarHandle ATOMIC_INT = JAVA_INT.varHandle();
  private static final VarHandle ATOMIC_LONG = JAVA_LONG.varHandle();

  /** It changes no address, and shows the JIT that none overflows. */
  public static final long MASK = Long.MAX_VALUE >> 1;

  private Addresses() {}

  static byte getByte(long address) {
    return (byte) BYTE.get(ALL, address);
  }

  static void putByte(long address, byte value) {
    BYTE.set(ALL, address, value);
  }

  public static int getInt(long address) {
    return (int) INT.get(ALL, address);
  }

  public static void putInt(long address, int value) {
    INT.set(ALL, address, value);
  }

  public static long getLong(long address) {
    return (long) LONG.get(ALL, address);
  }

  public static void putLong(long address, long value) {
    LONG.set(ALL, address, value);
  }

  static int getIntAcquire(long address) {
    return (int) ATOMIC_INT.getAcquire(ALL, address);
  }

  static void putIntRelease(long address, int value) {
    ATOMIC_INT.setRelease(ALL, address, value);
  }

  static int exchangeInt(long address, int value) {
    return (int) ATOMIC_INT.getAndSet(ALL, address, value);
  }

  static int getAndAddInt(long address, int change) {
    return (int) ATOMIC_INT.getAndAdd(ALL, address, change);
  }

  static int compareAndExchangeInt(long address, int expected, int value) {
    return (int) ATOMIC_INT.compareAndExchange(ALL, address, expected, value);
  }

  static long getLongAcquire(long address) {
    return (long) ATOMIC_LONG.getAcquire(ALL, address);
  }

  static void putLongRelease(long address, long value) {
    ATOMIC_LONG.setRelease(ALL, address, value);
  }

  static long compareAndExchangeLong(long address, long expected, long value) {
    return (long) ATOMIC_LONG.compareAndExchange(ALL, address, expected, value);
  }

  /** The ranges may overlap. */
  public static void copy(long from, long to, long bytes) {
    MemorySegment.copy(ALL, from, ALL, to, bytes);
  }
}
