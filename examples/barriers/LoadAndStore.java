import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;

/**
 * Baker's barrier with Dijkstra's: it shades whatever crosses between a stack and the heap, in
 * either direction. Like the hybrid, it needs no second look at a stack.
 *
 * <p>Expected: safe with --stacks once --mutators 1
 *
 * <p>Expected: safe with --stacks once --mutators 2
 */
public class LoadAndStore implements Barrier {
  @Override
  public void afterLoad(BarrierContext heap, long holder, int field, long value) {
    heap.shade(value);
  }

  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    heap.shade(value);
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
