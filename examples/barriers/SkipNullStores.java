import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;

/**
 * The hybrid barrier, skipped when null is stored. But storing null still deletes a reference,
 * which a scanned stack may have just loaded.
 *
 * <p>Expected: loses with --stacks once --mutators 1
 */
public class SkipNullStores implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    if (value != 0) {
      heap.shade(heap.read(holder, field));
      heap.shade(value);
    }
  }

  @Override
  public boolean usesColors() {
    return false;
  }
}
