import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;

/**
 * Dijkstra's half of the hybrid until this stack is scanned, and Yuasa's half from then on.
 *
 * <p>That is enough for one mutator. With two, the scanned one loads an object, and the unscanned
 * one deletes the last reference to it from the heap without shading it.
 *
 * <p>Expected: safe with --stacks once --mutators 1
 *
 * <p>Expected: loses with --stacks once --mutators 2
 */
public class OneHalfAtATime implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    heap.shade(heap.stackScanned() ? heap.read(holder, field) : value);
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
