package dev.tricolor.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreeRunsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 128, 700})
  void findsWhatASearchOfEverySpanFinds(int spans) {
    var random = new SplittableRandom(spans);
    var runs = new FreeRuns(spans);
    char[] model = new char[spans];
    for (int step = 0; step < 1000; step++) {
      int from = random.nextInt(spans);
      int until = Math.min(spans, from + length(random));
      boolean areFree = random.nextBoolean();
      runs.set(from, until, areFree);
      Arrays.fill(model, from, until, areFree ? 'f' : 't');

      String all = new String(model);
      int count = length(random);
      assertThat(runs.find(count)).isEqualTo(all.indexOf("f".repeat(count)));
      assertThat(all)
          .contains("f".repeat(runs.longest()))
          .doesNotContain("f".repeat(runs.longest() + 1));
    }
  }

  /** Mostly short, and sometimes longer than several leaves. */
  private static int length(SplittableRandom random) {
    return 1 + random.nextInt(1 << random.nextInt(9));
  }
}
