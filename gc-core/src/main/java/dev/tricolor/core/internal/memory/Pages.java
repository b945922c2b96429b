package dev.tricolor.core.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;

/** Linux's calls for address space, which costs nothing until it is touched. */
final class Pages {
  static final long HUGE_PAGE_BYTES = 2 << 20;

  private static final int READ_WRITE = 0x1 | 0x2;
  private static final int PRIVATE_ANONYMOUS_NORESERVE = 0x2 | 0x20 | 0x4000;
  private static final int MADV_DONTNEED = 4;
  private static final int MADV_HUGEPAGE = 14;
  private static final int MADV_NOHUGEPAGE = 15;

  private static final MethodHandle MMAP =
      link(
          "mmap",
          FunctionDescriptor.of(
              JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
  private static final MethodHandle MADVISE =
      link("madvise", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT));
  private static final MethodHandle MUNMAP =
      link("munmap", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG));

  private static final long PAGE_BYTES = pageBytes();

  private Pages() {}

  /** Reserves zeroed address space, or returns -1. */
  static long map(long bytes) {
    try {
      return (long) MMAP.invokeExact(0L, bytes, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, -1, 0L);
    } catch (Throwable failure) {
      throw new LinkageError("mmap", failure);
    }
  }

  static void unmap(long address, long bytes) {
    try {
      if ((int) MUNMAP.invokeExact(address, bytes) == 0) {
        return;
      }
    } catch (Throwable failure) {
      throw new LinkageError("munmap", failure);
    }
    throw new IllegalStateException("munmap refused " + bytes + " bytes at " + address);
  }

  /** Marking a scattered heap misses the TLB on every object unless the pages are huge. */
  static void preferHugePages(long address, long bytes) {
    advise(address, bytes, MADV_HUGEPAGE);
  }

  static void avoidHugePages(long address, long bytes) {
    advise(address, bytes, MADV_NOHUGEPAGE);
  }

  /** Gives back the whole pages inside a range. They read as zero afterwards. */
  static void release(long address, long bytes) {
    long start = (address + PAGE_BYTES - 1) & -PAGE_BYTES;
    long end = (address + bytes) & -PAGE_BYTES;
    if (start < end) {
      advise(start, end - start, MADV_DONTNEED);
    }
  }

  /** Advice may be refused, and the memory works either way. */
  private static boolean advise(long address, long bytes, int advice) {
    try {
      return (int) MADVISE.invokeExact(address, bytes, advice) == 0;
    } catch (Throwable failure) {
      throw new LinkageError("madvise", failure);
    }
  }

  private static long pageBytes() {
    try {
      return (int) link("getpagesize", FunctionDescriptor.of(JAVA_INT)).invokeExact();
    } catch (Throwable failure) {
      throw new LinkageError("getpagesize", failure);
    }
  }

  private static MethodHandle link(String name, FunctionDescriptor signature) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
  }
}
