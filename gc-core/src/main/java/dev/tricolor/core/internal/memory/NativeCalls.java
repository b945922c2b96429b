package dev.tricolor.core.internal.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;

/** This machine's C library. Each group of functions is linked when first called. */
final class NativeCalls implements SystemCalls {
  /** Windows has none of these. */
  private static final class Posix {
    static final MethodHandle MMAP =
        link(
            "mmap",
            FunctionDescriptor.of(
                JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
    static final MethodHandle MADVISE =
        link("madvise", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT));
    static final MethodHandle MUNMAP =
        link("munmap", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG));
    static final MethodHandle GETPAGESIZE = link("getpagesize", FunctionDescriptor.of(JAVA_INT));
  }

  private static final class Standard {
    static final MethodHandle CALLOC =
        link("calloc", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG));
    static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(JAVA_LONG));
  }

  @Override
  public long mmap(long address, long bytes, int protection, int flags) {
    try {
      return (long) Posix.MMAP.invokeExact(address, bytes, protection, flags, -1, 0L);
    } catch (Throwable failure) {
      throw new LinkageError("mmap", failure);
    }
  }

  @Override
  public boolean madvise(long address, long bytes, int advice) {
    try {
      return (int) Posix.MADVISE.invokeExact(address, bytes, advice) == 0;
    } catch (Throwable failure) {
      throw new LinkageError("madvise", failure);
    }
  }

  @Override
  public boolean munmap(long address, long bytes) {
    try {
      return (int) Posix.MUNMAP.invokeExact(address, bytes) == 0;
    } catch (Throwable failure) {
      throw new LinkageError("munmap", failure);
    }
  }

  @Override
  public int getpagesize() {
    try {
      return (int) Posix.GETPAGESIZE.invokeExact();
    } catch (Throwable failure) {
      throw new LinkageError("getpagesize", failure);
    }
  }

  @Override
  public long calloc(long bytes) {
    try {
      return (long) Standard.CALLOC.invokeExact(1L, bytes);
    } catch (Throwable failure) {
      throw new LinkageError("calloc", failure);
    }
  }

  @Override
  public void free(long address) {
    try {
      Standard.FREE.invokeExact(address);
    } catch (Throwable failure) {
      throw new LinkageError("free", failure);
    }
  }

  private static MethodHandle link(String name, FunctionDescriptor signature) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
  }
}
