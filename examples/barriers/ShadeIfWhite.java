import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;

/**
 * The hybrid barrier with a filter: it shades only what is white. No object turns white again, so
 * a stale answer costs a needless shade and nothing worse.
 *
 * <p>Expected: safe with --stacks once --mutators 1
 *
 * <p>Expected: safe with --stacks once --mutators 2
 */
public class ShadeIfWhite implements Barrier {
  @Override
  public void beforeStore(BarrierContext heap, long holder, int field, long value) {
    shadeIfWhite(heap, heap.read(holder, field));
    shadeIfWhite(heap, value);
  }

  private static void shadeIfWhite(BarrierContext heap, long object) {
    if (heap.color(object) == Color.WHITE) {
      heap.shade(object);
    }
  }
}
