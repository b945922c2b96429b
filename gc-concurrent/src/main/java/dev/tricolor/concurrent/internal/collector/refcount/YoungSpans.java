package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.core.internal.space.Bits;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.SpanPool;
import java.util.Arrays;
import java.util.function.Consumer;

/** The spans that may hold objects of the two younger generations, in place of CPython's lists. */
final class YoungSpans {
  private final SpanPool pool;
  private final Bits[] generations = new Bits[Generations.OLDEST];

  YoungSpans(Space space) {
    this.pool = space.pool();
    Arrays.setAll(generations, generation -> space.newBits(Span.BYTES));
  }

  void add(int generation, int object) {
    if (generation < generations.length) {
      generations[generation].trySet(Span.indexOf(object));
    }
  }

  /** In a pause: visits and forgets those of this generation and the younger ones, each once. */
  void take(int oldest, Consumer<Span> visitor) {
    int limit = pool.limit();
    for (int index = next(oldest, 0, limit);
        index < limit;
        index = next(oldest, index + 1, limit)) {
      for (int generation = 0;
          generation <= oldest && generation < generations.length;
          generation++) {
        generations[generation].tryClear(index);
      }
      Span span = pool.inUse(index);
      if (span != null) {
        visitor.accept(span);
      }
    }
  }

  private int next(int oldest, int from, int limit) {
    if (oldest == Generations.OLDEST) {
      return from;
    }
    int first = limit;
    for (int generation = oldest; generation >= 0; generation--) {
      first = (int) generations[generation].next(from, first);
    }
    return first;
  }
}
