package dev.tricolor.concurrent.internal.collector.ruby3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.HeapConfig;
import org.junit.jupiter.api.Test;

class RubyPolicyTest {
  private static final long OWN_BYTES = 680_000;

  private long oldObjects = 100_000;
  private final RubyPolicy policy =
      new RubyPolicy(
          HeapConfig.builder().collector(Collector.RUBY_3).capacity(1 << 30).build(),
          () -> oldObjects);

  @Test
  void aMajorIsDueOnceTheOldObjectsHaveDoubled() {
    major(6_000_000);
    oldObjects = 217_000;
    minor(6_000_000);
    oldObjects++;
    minor(6_000_000);

    assertThat(policy.begin(false)).isTrue();
  }

  @Test
  void aMinorThatGrowsTheHeapResetsTheLimitOnOldObjects() {
    assertThat(major(6_000_000)).isEqualTo(10_000_000);
    oldObjects = 300_000;

    assertThat(minor(9_000_000)).isEqualTo(15_000_000);
    assertThat(policy.begin(false)).isFalse();
  }

  @Test
  void theThirdMinorAsksForAMajorInsteadOfGrowingTheHeap() {
    major(6_000_000);
    minor(6_000_000);
    minor(6_000_000);

    assertThat(minor(9_000_000)).isEqualTo(10_000_000);
    assertThat(policy.begin(false)).isTrue();
  }

  @Test
  void aMinorShrinksTheHeapAsAMajorDoes() {
    major(6_000_000);

    assertThat(major(1_000_000)).isEqualTo(7_500_000);
    assertThat(minor(1_000_000)).isEqualTo(5_875_000);
  }

  private long major(long used) {
    policy.begin(true);
    return sizeAfter(used);
  }

  private long minor(long used) {
    assertThat(policy.begin(false)).isFalse();
    return sizeAfter(used);
  }

  /** Both count Ruby's own objects. */
  private long sizeAfter(long used) {
    return policy.goal(used - OWN_BYTES, 0) + OWN_BYTES;
  }
}
