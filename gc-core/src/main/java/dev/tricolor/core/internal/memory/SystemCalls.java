package dev.tricolor.core.internal.memory;

/** The C library's functions for memory, which a test replaces with another system's. */
interface SystemCalls {
  long MAP_FAILED = -1;

  /** Maps no file. Returns the address, or {@link #MAP_FAILED}. */
  long mmap(long address, long bytes, int protection, int flags);

  boolean madvise(long address, long bytes, int advice);

  boolean munmap(long address, long bytes);

  int getpagesize();

  /** Returns the address, or 0. */
  long calloc(long bytes);

  void free(long address);
}
