package dev.tricolor.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.internal.object.Layout;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RecyclingAllocatorTest {
  private final Space space = new Space(2 * Span.BYTES, false);
  private final FreedSlots freed = new FreedSlots(space, Span.GRANULES);
  private final Allocator allocator = new RecyclingAllocator(space, freed);

  @AfterEach
  void free() {
    space.free();
  }

  @Test
  void aLoneHoleIsUsedLastButBeforeTheHeapIsFull() {
    int[] first = allocateSpan();
    freed.free(first, 1);

    assertThat(allocateSpan()).doesNotContain(first[0], Layout.NULL);
    assertThat(allocate()).isEqualTo(first[0]);
    assertThat(allocate()).isEqualTo(Layout.NULL);
  }

  @Test
  void aRoomySpanIsUsedBeforeAnEmptyOne() {
    int[] first = allocateSpan();
    freed.free(first, 16);

    assertThat(allocate()).isEqualTo(first[0]);
  }

  private int[] allocateSpan() {
    return IntStream.generate(this::allocate).limit(Span.GRANULES).toArray();
  }

  private int allocate() {
    int object = allocator.tryBump(1);
    boolean refilled =
        object == Layout.NULL
            && (allocator.tryRefill(1) || (allocator.tryTake(1) && allocator.tryRefill(1)));
    return refilled ? allocator.tryBump(1) : object;
  }
}
