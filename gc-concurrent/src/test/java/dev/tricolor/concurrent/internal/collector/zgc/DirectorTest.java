package dev.tricolor.concurrent.internal.collector.zgc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DirectorTest {
  private static final long GOAL = 1000 << 20;
  private static final long TICK = 10_000_000;

  private final Director director = new Director();
  private long now;
  private long allocated;

  @Test
  void warmsUpAtEachTenthAndThenWaitsUntilATwentiethIsFree() {
    for (double share : new double[] {0.1, 0.2, 0.3, 0.95, 0.95}) {
      assertThat((double) director.trigger(GOAL) / GOAL).isCloseTo(share, within(1e-6));
      director.cycleTook(TICK);
    }
  }

  @Test
  void leavesRoomForTwiceASteadyRateAndForMoreOfAnUnsteadyOne() {
    IntStream.range(0, 3).forEach(cycle -> director.cycleTook(10 * TICK));
    IntStream.range(0, 50).forEach(tick -> allocate(10 << 20));
    assertThat(GOAL - director.trigger(GOAL)).isCloseTo(200L << 20, within(1L << 10));

    IntStream.range(0, 50).forEach(tick -> allocate(tick % 2 == 0 ? 5 << 20 : 15 << 20));

    assertThat(GOAL - director.trigger(GOAL)).isBetween(350L << 20, 400L << 20);
  }

  private void allocate(long bytes) {
    now += TICK;
    allocated += bytes;
    director.sample(now, allocated);
  }
}
