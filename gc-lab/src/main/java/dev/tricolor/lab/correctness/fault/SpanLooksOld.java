package dev.tricolor.lab.correctness.fault;

import dev.tricolor.core.internal.space.Span;
import dev.tricolor.core.internal.space.StickySweeper;

/** Judges a span by its first object, so the young garbage behind an old one is never swept. */
final class SpanLooksOld extends StickySweeper {
  SpanLooksOld(StickySweeper sound) {
    super(sound);
  }

  @Override
  protected int sweepYoungSlots(Span span) {
    boolean looksOld = space.marks().isMarked(span.slot(0)) && staysMarked.test(span.slot(0));
    return looksOld ? span.takenSlots() : super.sweepYoungSlots(span);
  }
}
