package dev.tricolor.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.event.CycleReport;
import dev.tricolor.concurrent.internal.collector.Description;
import dev.tricolor.concurrent.internal.heap.Registry;
import java.util.List;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A heap that is to be filled, in place of growing by its collector's own rule. */
class FillingTest {
  private static final long CAPACITY = 16 << 20;
  private static final int KEPT = 8192;
  private static final int FIELDS = 30;

  private final Heaps heaps = new Heaps();

  /**
   * With a sixteenth of it live, every collector's own rule would stay below a third of it. {@code
   * zgc} goes by the clock, and {@code refcount} has no goal.
   */
  @ParameterizedTest
  @EnumSource(
      names = {"ZGC", "REFCOUNT"},
      mode = EnumSource.Mode.EXCLUDE)
  void theTriggerUsesTheRoomAndComesBeforeItRunsOut(Collector collector) {
    Description description = Registry.describe(collector);

    List<CycleReport> cycles = replaceObjects(collector, KEPT);

    double usable = description.has(Description.Trait.COPIES) ? CAPACITY / 2.0 : CAPACITY;
    assertThat(cycles).noneMatch(CycleReport::forced);
    assertThat(cycles.stream().mapToLong(cycle -> cycle.sizes().atMarkEnd()).max().orElseThrow())
        .isBetween((long) (0.75 * usable), CAPACITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"LUA", "RUBY", "RUBY_3", "LUA_5_4", "NURSERY"})
  @Execution(ExecutionMode.CONCURRENT)
  void withMuchOfItLiveMarkingStillEndsInTime(Collector collector) {
    assertThat(replaceObjects(collector, 7 * KEPT))
        .isNotEmpty()
        .noneMatch(CycleReport::forced)
        .allMatch(cycle -> cycle.sizes().atMarkEnd() <= CAPACITY);
  }

  @ParameterizedTest
  @EnumSource(names = {"RUBY_3", "LUA_5_4", "NURSERY"})
  void mostCollectionsOfARoomyHeapAreStillMinors(Collector collector) {
    List<CycleReport> cycles = replaceObjects(collector, KEPT);

    assertThat(cycles.stream().filter(CycleReport::minor).count()).isGreaterThan(cycles.size() / 2);
  }

  /** The objects are all references, so that there is as much to scan as there is live. */
  private List<CycleReport> replaceObjects(Collector collector, int kept) {
    try (Heap heap =
            heaps.open(
                Heaps.verified().collector(collector).capacity(CAPACITY).fillCapacity(true));
        Mutator m = heap.attach()) {
      m.push(2);
      m.allocate(0, kept, 0);
      for (int i = 0; i < 8 * CAPACITY / 128; i++) {
        m.allocate(1, FIELDS, 0);
        m.store(0, i % kept, 1);
      }
      return List.copyOf(heaps.cycles());
    }
  }
}
