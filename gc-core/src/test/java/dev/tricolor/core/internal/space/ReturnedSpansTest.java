package dev.tricolor.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A span counts as returned only if the system took it, and otherwise as empty. */
class ReturnedSpansTest {
  private final List<Integer> offered = new ArrayList<>();
  private boolean refuses;

  @Test
  void aSpanThatSharesItsPageGoesBackWithItsNeighbour() {
    SpanPool pool = newPool(64 << 10);
    List<Span> spans = take(pool, 7);
    spans.subList(2, 6).forEach(pool::give);
    releaseAll(pool);
    assertThat(offered).containsExactly(4, 5);
    assertThat(pool.emptySpans()).isEqualTo(2);

    pool.give(spans.get(6));
    releaseAll(pool);
    assertThat(offered).containsExactly(4, 5, 6, 7);
    assertThat(pool.returnedSpans()).isEqualTo(4);
    assertThat(pool.emptySpans()).isEqualTo(1);
  }

  @Test
  void spansThatAreRefusedStayEmptyAndAreNotOfferedAgain() {
    SpanPool pool = newPool(16 << 10);
    refuses = true;
    take(pool, 3).forEach(pool::give);
    releaseAll(pool);
    assertThat(offered).containsExactly(1, 2, 3);
    assertThat(pool.returnedSpans()).isZero();
    assertThat(pool.emptySpans()).isEqualTo(3);
    assertThat(take(pool, 3)).noneMatch(span -> span.wasUncommitted);
  }

  @Test
  void holesThatAreTooShortDoNotDisplaceTheMemoryThatLargeObjectsUse() {
    var pool = new SpanPool(this::offer, 4 << 10, 256, 256);
    pool.keepEmpty(20L * Span.BYTES);
    List<Span> spans = take(pool, 40);
    IntStream.range(0, 20).forEach(hole -> pool.give(spans.get(2 * hole)));

    for (int cycle = 0; cycle < 3; cycle++) {
      List<Span> large =
          Stream.generate(() -> Objects.requireNonNull(pool.take(2 * Span.GRANULES)))
              .limit(10)
              .toList();
      assertThat(large.stream().filter(span -> span.wasUncommitted)).hasSize(cycle == 0 ? 10 : 0);
      large.forEach(pool::give);
      assertThat(pool.releaseSome()).isFalse();
    }

    pool.keepEmpty(0);
    while (pool.hasSpare()) {
      pool.releaseSome();
    }
    assertThat(pool.returnedSpans()).isEqualTo(40);
  }

  @Test
  void aRegionKeepsWhatIsRefused() {
    Memory memory = Memory.allocate(4 * Span.BYTES);
    var region = new Region(new ObjectSpace(memory), 0, 4 * Span.GRANULES);
    region.take(3 * Span.GRANULES);
    region.empty();
    region.keep(0);
    assertThat(region.returnedSpans()).isZero();
    assertThat(region.committedSpans()).isEqualTo(3);
    memory.free();
  }

  private SpanPool newPool(int pageBytes) {
    var pool = new SpanPool(this::offer, pageBytes, 16, 16);
    pool.keepEmpty(0);
    return pool;
  }

  private boolean offer(int start, int granules) {
    IntStream.range(Span.indexOf(start), Span.indexOf(start + granules)).forEach(offered::add);
    return !refuses;
  }

  private static List<Span> take(SpanPool pool, int count) {
    return Stream.generate(() -> Objects.requireNonNull(pool.take(1))).limit(count).toList();
  }

  private static void releaseAll(SpanPool pool) {
    assertThat(pool.releaseSome()).isTrue();
    assertThat(pool.releaseSome()).isFalse();
  }
}
