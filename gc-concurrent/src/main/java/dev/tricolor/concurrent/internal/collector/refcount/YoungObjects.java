package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.core.internal.space.ObjectSet;
import dev.tricolor.core.internal.space.Space;
import java.util.function.IntConsumer;

/**
 * The slots that may hold objects of the two younger generations, in place of CPython's lists. A
 * free does not take a slot out, so it may since have been emptied or reused.
 */
final class YoungObjects {
  private final ObjectSet newborn;
  private final ObjectSet middle;
  private final IntConsumer merge;

  YoungObjects(Space space) {
    this.newborn = new ObjectSet(space);
    this.middle = new ObjectSet(space);
    this.merge = middle::add;
  }

  void add(int generation, int object) {
    if (generation < Generations.OLDEST) {
      (generation == 0 ? newborn : middle).add(object);
    }
  }

  /** In a pause: visits and forgets those of this generation and the younger ones, each once. */
  void take(int oldest, IntConsumer visitor) {
    if (oldest == 0) {
      newborn.take(visitor);
    } else {
      newborn.take(merge);
      middle.take(visitor);
    }
  }
}
