package dev.tricolor.core.barrier;

import dev.tricolor.core.internal.text.Label;

/**
 * The built-in generational barriers. Each runs for any store into an old holder, whatever the
 * value.
 */
public enum Remembering implements GenerationalBarrier {
  OBJECT {
    @Override
    public void afterStore(GenerationalContext heap, long holder, int field, long value) {
      if (!heap.isYoung(holder)) {
        heap.rememberObject(holder);
      }
    }
  },
  FIELD {
    @Override
    public void afterStore(GenerationalContext heap, long holder, int field, long value) {
      if (!heap.isYoung(holder)) {
        heap.rememberField(holder, field);
      }
    }
  },
  CARD {
    @Override
    public void afterStore(GenerationalContext heap, long holder, int field, long value) {
      if (!heap.isYoung(holder)) {
        heap.dirtyCard(holder, field);
      }
    }
  };

  @Override
  public String toString() {
    return Label.of(this);
  }
}
