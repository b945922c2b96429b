package dev.tricolor.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SlotAllocatorTest {
  /**
   * A stalled mutator is blocked, so a pause can come between its taking a span and noting that.
   */
  @Test
  void aSpanThatIsTakenAsTheEpochAdvancesIsStillSwept() {
    var space = new Space(1 << 20, false);
    var first = new SlotAllocator(space);
    int object = first.tryAllocate(2);
    space.advanceEpoch();
    // Late, so that the next allocator gets a span from before the advance.
    first.giveBack();

    assertThat(new SlotAllocator(space).tryTake(2)).isTrue();

    assertThat(space.isCondemned(object)).isTrue();
    space.free();
  }
}
