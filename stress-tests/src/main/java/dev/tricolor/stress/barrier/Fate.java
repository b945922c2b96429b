package dev.tricolor.stress.barrier;

import dev.tricolor.stress.TinyHeap;

/** What became of the child, whose only reference the mutator moved during marking. */
enum Fate {
  /** The marker reached it from the roots. */
  TRACED,
  /** Only the barrier's report led to it. */
  RESCUED,
  LOST;

  /** Ends the marking to find out. The marker has run dry, and the mutator has not flushed. */
  static Fate of(TinyHeap heap) {
    if (heap.isChildScanned()) {
      return TRACED;
    }
    heap.finishMarking();
    return heap.isChildScanned() ? RESCUED : LOST;
  }
}
