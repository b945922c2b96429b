package dev.tricolor.concurrent.internal.heap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.concurrent.internal.collector.Footprint;
import dev.tricolor.concurrent.internal.cycle.Seams;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A heap whose size nobody chose is full before the machine's memory is. */
class DefaultHeapTest {
  private static final long MIB = 1 << 20;

  @ParameterizedTest
  @EnumSource(Collector.class)
  void theArenaAndTheTablesThatWereReallyReservedLeaveRoomForTheJvm(Collector collector) {
    for (boolean verifies : new boolean[] {false, true}) {
      var settings = HeapConfig.builder().collector(collector).compact(true).verify(verifies);
      long byDefault = settings.build().capacity();
      var footprint = new Footprint(Registry.describe(collector), verifies);
      try (var heap = new CollectedHeap(settings.capacity(8 * MIB).build(), Seams.NONE)) {
        double tables = heap.plan().space().tableBytesPerGranule();
        double perByte = 1 + tables / Layout.GRANULE_BYTES;
        assertThat(tables).isLessThan(footprint.bytesPerGranule());
        assertThat(byDefault * perByte).isLessThan(Memory.physicalBytes() - 192.0 * MIB);
        assertThat(footprint.capacityWithin(512 * MIB, 256 * MIB) * perByte)
            .isLessThan(256.0 * MIB);
      }
    }
  }

  @Test
  void aGibibyteHoldsAboutHalfAsMuchOfAHeapWithCounts() {
    assertThat(mibWithin(1024, Collector.GO, false)).isEqualTo(625);
    assertThat(mibWithin(1024, Collector.REFCOUNT, false)).isEqualTo(304);
  }

  @Test
  void theVerifierOfAMoveMayTakeAllOfTheJavaHeap() {
    assertThat(mibWithin(1024, Collector.SEMISPACE, true)).isLessThan(1024 - 512 - 192);
  }

  @Test
  void theSmallestContainerStillGetsAHeap() {
    assertThat(mibWithin(128, Collector.GO, false)).isEqualTo(7);
  }

  private static long mibWithin(long memory, Collector collector, boolean verifies) {
    var footprint = new Footprint(Registry.describe(collector), verifies);
    return footprint.capacityWithin(memory * MIB, memory * MIB / 2) / MIB;
  }
}
