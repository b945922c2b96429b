package dev.tricolor.core.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest {
  private static final String MAC_OS = "Mac OS X";
  private static final int SIZE = 256 << 10;

  @ParameterizedTest
  @ValueSource(ints = {4 << 10, 16 << 10, 64 << 10})
  void macOsTakesBackWholePagesAndLeavesZeroes(int page) {
    var system = new FakeSystem(page);
    Memory memory = filled(MAC_OS, system);

    assertThat(memory.release(8, page)).isZero();
    assertThat(memory.release(8, 3L * page)).isEqualTo(2L * page);

    assertThat(Stream.of(page, 3 * page - 8).map(memory::getLong)).containsOnly(0L);
    assertThat(Stream.of(page - 8, 3 * page).map(memory::getLong)).containsOnly(-1L);
    memory.free();
    assertThat(system.calls)
        .containsExactly("mmap 0x3 0x1042", "madvise 7", "mmap 0x3 0x1052", "munmap");
  }

  @ParameterizedTest
  @CsvSource({"Linux, madvise", "Mac OS X, mmap"})
  void whatTheSystemWillNotTakeBackIsNotCounted(String name, String function) {
    var system = new FakeSystem(16 << 10);
    Memory memory = filled(name, system);
    system.failing.add(function);
    assertThat(memory.release(0, SIZE)).isZero();
    assertThat(memory.getLong(0)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource({"Linux, 0x4022", "Mac OS X, 0x1042"})
  void aFailedMappingFallsBackToMemoryThatNeverGoesBack(String name, String flags) {
    var system = new FakeSystem(16 << 10);
    system.failing.add("mmap");
    Memory memory = filled(name, system);
    memory.commit(0, SIZE);
    assertThat(memory.release(0, SIZE)).isZero();
    assertThat(memory.getLong(SIZE - 8)).isEqualTo(-1);
    memory.free();
    assertThat(system.calls).containsExactly("mmap 0x3 " + flags, "calloc", "free");
  }

  @Test
  void anUnknownSystemIsNotGivenAnothersFlags() {
    var system = new FakeSystem(4 << 10);
    filled("Windows 11", system).free();
    assertThat(system.calls).containsExactly("calloc", "free");
  }

  @Test
  void aReservationIsRefusedOnceEveryWayHasFailed() {
    var system = new FakeSystem(16 << 10);
    system.failing.addAll(List.of("mmap", "calloc"));
    assertThatThrownBy(() -> filled(MAC_OS, system)).isInstanceOf(ReservationException.class);
  }

  private static Memory filled(String name, FakeSystem system) {
    Memory memory = Memory.reserve(SIZE, Pages.waysOf(name, system));
    memory.fill(0, SIZE, -1);
    return memory;
  }
}
