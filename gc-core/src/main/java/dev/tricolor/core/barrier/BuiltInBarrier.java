package dev.tricolor.core.barrier;

import static dev.tricolor.core.barrier.StackPolicy.ONCE;
import static dev.tricolor.core.barrier.StackPolicy.RESCAN;
import static dev.tricolor.core.barrier.StackPolicy.SNAPSHOT;

import dev.tricolor.core.internal.text.Label;
import java.util.List;

/** The catalogue of barriers, the broken ones included. */
@SuppressWarnings("ImmutableEnumChecker") // Barriers keep no state.
public enum BuiltInBarrier {
  HYBRID(new Hybrid(), "shade old; shade new; store", ONCE, SNAPSHOT, RESCAN),
  HYBRID_CONDITIONAL(
      new HybridConditional(),
      "shade old; shade new if this stack is unscanned; store",
      ONCE,
      SNAPSHOT,
      RESCAN),
  DIJKSTRA(new Dijkstra(), "shade new; store", RESCAN),
  YUASA(new Yuasa(), "shade old; store", SNAPSHOT),
  STEELE(new Steele(), "store; fence; re-gray a black holder", RESCAN),
  BAKER(new Baker(), "shade whatever is loaded", SNAPSHOT),
  STORE_FENCE_CHECK(
      new StoreFenceCheck(), "store; fence; shade new if the holder is black", RESCAN),
  STORE_THEN_CHECK(new StoreThenCheck(), "store; shade new if the holder is black"),
  STEELE_UNFENCED(new SteeleUnfenced(), "store; re-gray a black holder"),
  CHECK_THEN_STORE(new CheckThenStore(), "shade new if the holder is black; store"),
  NONE(new NoBarrier(), "store"),
  LUA_BACK(new LuaBack(), "store; fence; re-gray a black holder if the value is white", RESCAN);

  private final Barrier barrier;
  private final String steps;
  private final List<StackPolicy> safeWith;

  BuiltInBarrier(Barrier barrier, String steps, StackPolicy... safeWith) {
    this.barrier = barrier;
    this.steps = steps;
    this.safeWith = List.of(safeWith);
  }

  public Barrier barrier() {
    return barrier;
  }

  /** What the barrier does, in order and in words. */
  public String steps() {
    return steps;
  }

  /** Whether the pairing is known to lose nothing, even on a machine with store buffers. */
  public boolean isSafeWith(StackPolicy stacks) {
    return safeWith.contains(stacks);
  }

  /** The name on the command line, such as {@code store-fence-check}. */
  @Override
  public String toString() {
    return Label.of(this);
  }
}
