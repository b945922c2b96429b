package dev.tricolor.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceTest {
  private final Space space = new Space(64 * Span.BYTES, false);
  private final SlotAllocator allocator = new SlotAllocator(space);

  @AfterEach
  void free() {
    space.free();
  }

  @Test
  void everySizeGetsASlotThatFitsAndWastesUnderAThird() {
    for (int granules = 1; granules <= SizeClasses.MAX_SMALL_GRANULES; granules++) {
      assertThat(SizeClasses.roundUp(granules)).isBetween(granules, granules * 3 / 2);
    }
    assertThat(SizeClasses.roundUp(SizeClasses.MAX_SMALL_GRANULES + 1)).isEqualTo(Span.GRANULES);
  }

  @Test
  void aNodeWithTwoReferencesTakesOneGranule() {
    assertThat(Layout.granules(2, 0)).isEqualTo(1);
    assertThat(Layout.granules(2, 1)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void survivorsKeepTheirContentsAndNewSlotsAreZeroAndOverlapNothing(long seed) {
    var random = new SplittableRandom(seed);
    Map<Integer, Long> live = new TreeMap<>();
    for (int cycle = 0; cycle < 30; cycle++) {
      for (int i = 0; i < 200; i++) {
        int payload = Long.BYTES * (1 + random.nextInt(random.nextBoolean() ? 4 : 40));
        int object = allocate(payload);
        for (int offset = 0; offset < payload; offset += Long.BYTES) {
          assertThat(space.objects().readPayload(object, offset)).isZero();
          space.objects().writePayload(object, offset, object + seed);
        }
        assertThat(live.put(object, object + seed)).isNull();
      }
      live.keySet().removeIf(object -> random.nextInt(3) == 0);
      live.keySet().forEach(space.marks()::blacken);
      assertThat(sweep().liveObjects()).isEqualTo(live.size());
      live.forEach(
          (object, stamp) -> {
            int last = space.objects().payloadBytes(object) - Long.BYTES;
            assertThat(space.isObject(object)).isTrue();
            assertThat(space.marks().isMarked(object)).isFalse();
            assertThat(space.objects().readPayload(object, last)).isEqualTo(stamp);
          });
    }
  }

  @Test
  void whatIsFreedIsPoisoned() {
    int kept = allocate(8);
    int dropped = allocate(8);
    space.marks().blacken(kept);
    sweep();
    assertThat(space.isObject(dropped)).isFalse();
    assertThat(space.objects().fields(dropped)).isNegative();
  }

  @Test
  void aLargeObjectNeedsNeighbouringSpans() {
    List<Integer> objects = new ArrayList<>();
    while (allocator.tryTake(Span.GRANULES)) {
      objects.add(allocator.adopt());
    }
    assertThat(objects).hasSize(64);
    IntStream.range(0, 64)
        .filter(i -> i % 2 == 0 && i != 10)
        .forEach(i -> space.marks().blacken(objects.get(i)));
    sweep();
    assertThat(allocator.tryTake(4 * Span.GRANULES)).isFalse();
    assertThat(allocator.tryAllocate(3 * Span.GRANULES)).isEqualTo(objects.get(9));
  }

  @Test
  void emptySpansBeyondWhatIsKeptGoBackFromTheTop() {
    allocator.tryAllocate(64 * Span.GRANULES);
    sweep();
    space.pool().keepEmpty(63L * Span.BYTES);
    assertThat(space.pool().releaseSome()).isTrue();
    assertThat(space.pool().releaseSome()).isFalse();
    assertThat(space.pool().emptySpans() + space.pool().returnedSpans()).isEqualTo(64);
    assertThat(space.pool().emptySpans()).isEqualTo(63);
  }

  private int allocate(int payloadBytes) {
    int granules = Layout.granules(0, payloadBytes);
    int object = allocator.tryAllocate(granules);
    assertThat(object).isNotEqualTo(Layout.NULL);
    space.objects().initialize(object, Kind.ORDINARY, 0, payloadBytes);
    return object;
  }

  private Sweeper sweep() {
    space.advanceEpoch();
    allocator.catchUp();
    var sweeper = new Sweeper(space, true);
    sweeper.start();
    Sweeper.Progress progress;
    do {
      progress = sweeper.sweepSome();
    } while (progress == Sweeper.Progress.SWEPT);
    assertThat(progress).isEqualTo(Sweeper.Progress.FINISHED);
    return sweeper;
  }

  @Test
  void commitsAheadOnlyWhatIsWantedAndWouldBeKept() {
    var large = new Space(64 << 20, false);
    new SlotAllocator(large).tryAllocate(1);

    assertThat(Stream.generate(() -> large.commitSome(5 << 20)).takeWhile(did -> did)).hasSize(3);
    assertThat(large.usedSpans() + large.emptySpans()).isEqualTo(3 * 64 - 1);

    large.pool().keepEmpty(1 << 20);
    assertThat(large.commitSome(32 << 20)).isFalse();
    large.free();
  }
}
