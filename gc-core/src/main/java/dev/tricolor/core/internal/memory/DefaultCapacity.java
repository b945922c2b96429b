package dev.tricolor.core.internal.memory;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/**
 * Three quarters of the memory, or less where address space is limited. Found when first wanted.
 */
final class DefaultCapacity {
  /** A copy reserve and the side tables take addresses too, and the JVM must be left some. */
  private static final int ADDRESSES_PER_BYTE = 4;

  private static final long LEAST_BYTES = 1 << 20;

  /** In a container, that is its limit. */
  static final long MEMORY_BYTES =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();

  static final long BYTES = largestGranted();

  private DefaultCapacity() {}

  private static long largestGranted() {
    long bytes = MEMORY_BYTES / 4 * 3;
    while (bytes > LEAST_BYTES && !isGranted(ADDRESSES_PER_BYTE * bytes)) {
      bytes /= 2;
    }
    return bytes;
  }

  private static boolean isGranted(long bytes) {
    try {
      Memory.reserve(bytes).free();
      return true;
    } catch (ReservationException refused) {
      return false;
    }
  }
}
