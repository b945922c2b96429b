package dev.tricolor.lab.correctness.fault;

import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.Sweeper;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Now and then counts a span as swept while its old marks are still there. The next marking takes
 * its objects for black, and never looks at what they have come to hold.
 */
final class UnfinishedSweep extends Sweeper {
  private static final int SPANS_PER_MISTAKE = 61;

  private final AtomicLong spans = new AtomicLong();

  UnfinishedSweep(Sweeper sound) {
    super(sound);
  }

  @Override
  protected int sweep(Span span) {
    return spans.incrementAndGet() % SPANS_PER_MISTAKE == 0
        ? space.marks().count(span.slot(0), Span.GRANULES)
        : super.sweep(span);
  }
}
