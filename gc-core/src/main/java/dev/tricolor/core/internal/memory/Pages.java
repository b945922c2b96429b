package dev.tricolor.core.internal.memory;

import java.util.List;

/** One way to get zeroed address space, which costs nothing until it is touched. */
abstract sealed class Pages {
  static final long HUGE_PAGE_BYTES = 2 << 20;
  static final long REFUSED = SystemCalls.MAP_FAILED;

  private static final int SMALLEST_PAGE_BYTES = 4096;

  /** This machine's ways, the best first. */
  static final List<Pages> NATIVE = waysOf(System.getProperty("os.name"), new NativeCalls());

  final SystemCalls calls;
  final int pageBytes;

  private Pages(SystemCalls calls, int pageBytes) {
    this.calls = calls;
    this.pageBytes = pageBytes;
  }

  /** The flags of {@code mmap} differ from one system to the next, so others do without it. */
  static List<Pages> waysOf(String system, SystemCalls calls) {
    return switch (system) {
      case "Linux" -> List.of(new Linux(calls), new Allocated(calls, calls.getpagesize()));
      case "Mac OS X" -> List.of(new MacOs(calls), new Allocated(calls, calls.getpagesize()));
      default -> List.of(new Allocated(calls, SMALLEST_PAGE_BYTES));
    };
  }

  /** Returns the address, or {@link #REFUSED}. */
  abstract long reserve(long bytes);

  abstract void free(long address, long bytes);

  /** Whether these whole pages have left the process. If so, they read as zero. */
  abstract boolean tryRelease(long address, long bytes);

  /** Marking a scattered heap misses the TLB on every object unless the pages are huge. */
  void preferHugePages(long address, long bytes) {}

  void avoidHugePages(long address, long bytes) {}

  private abstract static sealed class Mapped extends Pages {
    private static final int PROT_READ_WRITE = 0x1 | 0x2;

    private final int flags;

    Mapped(SystemCalls calls, int flags) {
      super(calls, calls.getpagesize());
      this.flags = flags;
    }

    @Override
    final long reserve(long bytes) {
      return map(0, bytes, 0);
    }

    @Override
    final void free(long address, long bytes) {
      if (!calls.munmap(address, bytes)) {
        throw new IllegalStateException("munmap refused " + bytes + " bytes at " + address);
      }
    }

    final long map(long address, long bytes, int moreFlags) {
      return calls.mmap(address, bytes, PROT_READ_WRITE, flags | moreFlags);
    }
  }

  private static final class Linux extends Mapped {
    private static final int MAP_PRIVATE = 0x2;
    private static final int MAP_ANONYMOUS = 0x20;
    private static final int MAP_NORESERVE = 0x4000;
    private static final int MADV_DONTNEED = 4;
    private static final int MADV_HUGEPAGE = 14;
    private static final int MADV_NOHUGEPAGE = 15;

    Linux(SystemCalls calls) {
      super(calls, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE);
    }

    @Override
    boolean tryRelease(long address, long bytes) {
      return calls.madvise(address, bytes, MADV_DONTNEED);
    }

    @Override
    void preferHugePages(long address, long bytes) {
      calls.madvise(address, bytes, MADV_HUGEPAGE);
    }

    @Override
    void avoidHugePages(long address, long bytes) {
      calls.madvise(address, bytes, MADV_NOHUGEPAGE);
    }
  }

  /** The constants are those of XNU's {@code bsd/sys/mman.h}. */
  private static final class MacOs extends Mapped {
    private static final int MAP_PRIVATE = 0x2;
    private static final int MAP_FIXED = 0x10;
    private static final int MAP_NORESERVE = 0x40;
    private static final int MAP_ANON = 0x1000;
    private static final int MADV_FREE_REUSABLE = 7;

    MacOs(SystemCalls calls) {
      super(calls, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE);
    }

    /**
     * The advice lets the system reuse the pages, but until it does they stay in the process with
     * their contents. Mapping new pages over them takes them out at once, and leaves zeroes.
     */
    @Override
    boolean tryRelease(long address, long bytes) {
      calls.madvise(address, bytes, MADV_FREE_REUSABLE);
      return map(address, bytes, MAP_FIXED) == address;
    }
  }

  /**
   * The fall-back. A large block from {@code calloc} is fresh from the system, so nothing writes
   * its zeroes, and it is committed piece by piece as it is touched. No part of it can go back.
   */
  private static final class Allocated extends Pages {
    Allocated(SystemCalls calls, int pageBytes) {
      super(calls, pageBytes);
    }

    @Override
    long reserve(long bytes) {
      long address = calls.calloc(bytes);
      return address == 0 ? REFUSED : address;
    }

    @Override
    void free(long address, long bytes) {
      calls.free(address);
    }

    @Override
    boolean tryRelease(long address, long bytes) {
      return false;
    }
  }
}
