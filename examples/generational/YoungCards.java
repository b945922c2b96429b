import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.GenerationalContext;

/** Marks a card, but only for a store that makes an old object point to a young one. */
public class YoungCards implements GenerationalBarrier {
  @Override
  public void afterStore(GenerationalContext heap, long holder, int field, long value) {
    if (heap.isYoung(value) && !heap.isYoung(holder)) {
      heap.dirtyCard(holder, field);
    }
  }
}
