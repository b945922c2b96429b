package dev.tricolor.core.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryTest {
  private static final int SIZE = 1 << 16;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noAccessLeavesTheRange(boolean reserved) {
    Memory memory = reserved ? Memory.reserve(SIZE) : Memory.allocate(SIZE);
    memory.putLong(SIZE - 8, 7);
    assertThat(memory.getLong(SIZE - 8)).isEqualTo(7);
    List<Runnable> outside =
        List.of(
            () -> memory.getByte(-1),
            () -> memory.putByte(SIZE, (byte) 1),
            () -> memory.getInt(SIZE - 3),
            () -> memory.putLong(SIZE - 7, 1),
            () -> memory.exchangeInt(SIZE, 1),
            () -> memory.zero(SIZE - 4096, 8192),
            () -> memory.slice(16, 16).getByte(16));
    outside.forEach(
        access -> assertThatThrownBy(access::run).isInstanceOf(IndexOutOfBoundsException.class));
    memory.free();
  }

  @Test
  void zeroingReleasingAndCommittingTouchNothingAroundTheirRange() {
    Memory memory = Memory.reserve(SIZE);
    memory.fill(0, SIZE, -1);
    memory.zero(8, 10_000);
    memory.release(20_000, 20_000);
    memory.commit(0, SIZE);
    assertThat(List.of(memory.getLong(8), memory.getLong(10_000))).containsOnly(0L);
    assertThat(Stream.of(0, 10_008, 19_992, 40_000).map(memory::getLong)).containsOnly(-1L);
    memory.free();
  }

  @Test
  void aHoleInAHugePageIsKeptFromBeingRefilledUntilItIsUsedAgain() throws IOException {
    assumeTrue(
        Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage")),
        "it needs Linux's huge pages");
    Memory memory = Memory.reserve(8 << 20);
    memory.release(SIZE, (4 << 20) - SIZE);
    assertThat(flagsAt(memory, 0)).contains("nh");
    assertThat(flagsAt(memory, 2 << 20)).contains("hg");
    memory.commit(SIZE, SIZE);
    assertThat(flagsAt(memory, 0)).contains("hg");
    memory.free();
  }

  private static List<String> flagsAt(Memory memory, long offset) throws IOException {
    long address = Memory.addressOf(memory.baseInHugePages()) + offset;
    Matcher mapping =
        Pattern.compile("(?ms)^(\\p{XDigit}+)-(\\p{XDigit}+) .*?^VmFlags:(.*?)$")
            .matcher(Files.readString(Path.of("/proc/self/smaps")));
    return mapping
        .results()
        .filter(found -> Long.parseUnsignedLong(found.group(2), 16) > address)
        .map(found -> List.of(found.group(3).split(" ")))
        .findFirst()
        .orElseThrow();
  }
}
