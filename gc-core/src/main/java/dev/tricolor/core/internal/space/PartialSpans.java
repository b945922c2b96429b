package dev.tricolor.core.internal.space;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The swept spans that have free slots: a lock-free stack for each size class. A span is pushed at
 * most once between two pauses, and no pop straddles a pause, so the stacks have no ABA problem.
 */
final class PartialSpans {
  private final AtomicReferenceArray<@Nullable Span> tops =
      new AtomicReferenceArray<>(SizeClasses.COUNT);

  void push(Span span) {
    int sizeClass = SizeClasses.of(span.slotGranules);
    do {
      span.nextPartial = tops.get(sizeClass);
    } while (!tops.compareAndSet(sizeClass, span.nextPartial, span));
  }

  @Nullable Span pop(int sizeClass) {
    Span top;
    do {
      top = tops.get(sizeClass);
    } while (top != null && !tops.compareAndSet(sizeClass, top, top.nextPartial));
    return top;
  }

  /** Only in a pause, whose end publishes the plain writes. */
  void clear() {
    for (int sizeClass = 0; sizeClass < SizeClasses.COUNT; sizeClass++) {
      tops.setPlain(sizeClass, null);
    }
  }
}
