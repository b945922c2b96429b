package dev.tricolor.core.internal.space;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The swept spans that have free slots: a stack for each size class. It has a lock because a span
 * that a mutator gives back can be pushed again, which a lock-free pop could not tell.
 */
final class PartialSpans {
  private final @Nullable Span[] tops = new Span[SizeClasses.COUNT];

  synchronized void push(Span span) {
    int sizeClass = span.sizeClass();
    span.nextPartial = tops[sizeClass];
    tops[sizeClass] = span;
  }

  synchronized @Nullable Span pop(int sizeClass) {
    Span top = tops[sizeClass];
    if (top != null) {
      tops[sizeClass] = top.nextPartial;
    }
    return top;
  }

  synchronized boolean has(int sizeClass) {
    return tops[sizeClass] != null;
  }

  synchronized void clear() {
    Arrays.fill(tops, null);
  }

  /** Takes out the spans that fail. */
  synchronized void retain(Predicate<Span> keep) {
    for (int sizeClass = 0; sizeClass < tops.length; sizeClass++) {
      Span kept = null;
      for (Span span = tops[sizeClass]; span != null; span = span.nextPartial) {
        if (keep.test(span)) {
          kept = span;
        } else if (kept == null) {
          tops[sizeClass] = span.nextPartial;
        } else {
          kept.nextPartial = span.nextPartial;
        }
      }
    }
  }
}
