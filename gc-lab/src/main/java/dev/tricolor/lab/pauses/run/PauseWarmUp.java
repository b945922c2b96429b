package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.lab.workload.NamedWorkload;
import java.time.Duration;

/**
 * Warms the pause code. A large heap pauses too seldom for the JIT ever to compile that code, so
 * the same collector first runs this on a tiny heap, which it collects thousands of times a second.
 */
final class PauseWarmUp implements Workload {
  /** HotSpot optimises a method after some 5,000 calls. Until then a pause is 4 times as long. */
  static final long CYCLES = 8000;

  private static final long CAPACITY = 1 << 20;
  private static final int ALLOCATIONS = 100_000;
  private static final int KEPT = 64;
  private static final int PAYLOAD_BYTES = 496;
  private static final int TABLE = 0;
  private static final int FRESH = 1;

  private PauseWarmUp() {}

  /** The run to make before {@code real}. */
  static RunConfig before(RunConfig real) {
    return RunConfig.of(
        new NamedWorkload("warm-up", new PauseWarmUp()),
        real.barrier(),
        real.heapConfig().toBuilder().capacity(CAPACITY).nursery(CAPACITY / 4).build(),
        Math.min(real.mutators(), 2),
        null,
        Duration.ofNanos((long) (real.warmupMs() * 1e6 / 2)),
        new Timing(null, false, real.timing().recording()),
        real.seed());
  }

  @Override
  public long run(Mutator m, Worker worker) {
    m.push(2);
    m.allocate(TABLE, KEPT, 0);
    for (int i = 0; i < ALLOCATIONS && worker.next(); i++) {
      m.allocate(FRESH, 2, PAYLOAD_BYTES);
      m.store(TABLE, worker.random().nextInt(KEPT), FRESH);
    }
    // A branch that this never took would throw the compiled code away later. So some
    // pauses find this mutator blocked, and some find it gone.
    m.collect();
    return 0;
  }
}
