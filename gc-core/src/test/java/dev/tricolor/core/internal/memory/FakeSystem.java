package dev.tricolor.core.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A system with one block of memory to give, which behaves as macOS does: no advice zeroes a page
 * or takes it away. The block starts where no huge page does.
 */
final class FakeSystem implements SystemCalls {
  private static final int MAP_FIXED = 0x10;
  private static final int BYTES = 6 << 20;

  final List<String> calls = new ArrayList<>();
  final Set<String> failing = new HashSet<>();

  private final int pageBytes;
  private final MemorySegment block;

  FakeSystem(int pageBytes) {
    this.pageBytes = pageBytes;
    this.block = Arena.ofAuto().allocate(BYTES + pageBytes, 2 << 20).asSlice(pageBytes);
  }

  @Override
  public long mmap(long address, long bytes, int protection, int flags) {
    if (!succeeds("mmap", "%#x %#x".formatted(protection, flags))) {
      return MAP_FAILED;
    }
    if ((flags & MAP_FIXED) == 0) {
      return block.asSlice(0, bytes).address();
    }
    wholePages(address, bytes).fill((byte) 0);
    return address;
  }

  @Override
  public boolean madvise(long address, long bytes, int advice) {
    wholePages(address, bytes);
    return succeeds("madvise", Integer.toString(advice));
  }

  @Override
  public boolean munmap(long address, long bytes) {
    assertThat(address).isEqualTo(block.address());
    return succeeds("munmap", "");
  }

  @Override
  public int getpagesize() {
    return pageBytes;
  }

  @Override
  public long calloc(long bytes) {
    return succeeds("calloc", "") ? block.asSlice(0, bytes).address() : 0;
  }

  @Override
  public void free(long address) {
    assertThat(address).isEqualTo(block.address());
    succeeds("free", "");
  }

  private MemorySegment wholePages(long address, long bytes) {
    assertThat(List.of(address % pageBytes, bytes % pageBytes)).containsOnly(0L);
    return block.asSlice(address - block.address(), bytes);
  }

  private boolean succeeds(String function, String arguments) {
    calls.add((function + " " + arguments).strip());
    return !failing.contains(function);
  }
}
