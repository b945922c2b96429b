package dev.tricolor.concurrent.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrayDequeTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 8, 64})
  void behavesLikeABoundedDeque(int capacity) {
    var random = new SplittableRandom(capacity);
    var deque = new GrayDeque(2, capacity);
    var model = new ArrayDeque<Long>();
    long[] buffer = new long[8];
    for (int step = 0; step < 5000; step++) {
      int count = 1 + random.nextInt(buffer.length);
      switch (random.nextInt(3)) {
        case 0 -> {
          Arrays.setAll(buffer, i -> random.nextLong(1, Long.MAX_VALUE));
          int pushed = deque.push(buffer, count);
          assertThat(pushed).isEqualTo(Math.min(count, capacity - model.size()));
          Arrays.stream(buffer, 0, pushed).forEach(model::addLast);
        }
        case 1 -> {
          int popped = deque.pop(buffer, 0, count);
          assertThat(popped).isEqualTo(Math.min(count, model.size()));
          for (int i = popped - 1; i >= 0; i--) {
            assertThat(buffer[i]).isEqualTo(model.removeLast());
          }
        }
        default ->
            assertThat(deque.steal())
                .isEqualTo(model.isEmpty() ? GrayDeque.NOTHING : model.removeFirst());
      }
      assertThat(deque.size()).isEqualTo(model.size());
    }
  }
}
