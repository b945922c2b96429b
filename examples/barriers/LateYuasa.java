import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;

/**
 * Yuasa's barrier in the wrong hook. After the store, the field no longer holds the old value.
 *
 * <p>Expected: loses with --stacks snapshot --mutators 1
 */
public class LateYuasa implements Barrier {
  @Override
  public void afterStore(BarrierContext heap, long holder, int field, long value) {
    heap.shade(heap.read(holder, field));
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
