package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.concurrent.internal.mark.GrayBuffer;
import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import org.jspecify.annotations.Nullable;

/**
 * A mutator's side of the load barrier. Nothing bad reaches its stack, so a store needs no barrier,
 * and only adds the good colour.
 */
final class HealingAccess implements Access {
  private final ObjectSpace objects;
  private final Colors colors;
  private final LoadBarrier barrier;
  private final Relocation relocation;
  private final @Nullable GrayBuffer gray;
  private final int mutator;
  private final TraceTally tally;

  private long hits;
  private long shades;

  /** It has a {@code gray} buffer if it is for while marking is on. */
  HealingAccess(
      ObjectSpace objects,
      LoadBarrier barrier,
      Relocation relocation,
      @Nullable GrayBuffer gray,
      int mutator,
      TraceTally tally) {
    this.objects = objects;
    this.colors = barrier.colors();
    this.barrier = barrier;
    this.relocation = relocation;
    this.gray = gray;
    this.mutator = mutator;
    this.tally = tally;
  }

  @Override
  public int load(int holder, int field) {
    long offset = Layout.fieldOffset(holder, field);
    int stored = objects.readPlain(offset);
    return colors.isGood(stored) ? Colors.address(stored) : loadBad(offset, stored);
  }

  @Override
  public int loadWeak(int weak) {
    long before = shades;
    int target = load(weak, 0);
    if (shades > before) {
      tally.weakReadBytes.addAndGet(objects.bytes(target));
    }
    return target;
  }

  @Override
  public void store(int holder, int field, int value) {
    objects.writeRelease(holder, field, colors.paint(value));
  }

  /** Once the field is healed it stays good, and equal references have equal bits. */
  @Override
  public int exchange(int holder, int field, int value) {
    load(holder, field);
    return Colors.address(objects.exchange(holder, field, colors.paint(value)));
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    load(holder, field);
    return Colors.address(
        objects.compareAndExchange(holder, field, colors.paint(expected), colors.paint(value)));
  }

  @Override
  public boolean guardsStores() {
    return !colors.isRemappedGood();
  }

  @Override
  public boolean guardsBirths() {
    return false;
  }

  @Override
  public void flush() {
    if (gray != null) {
      gray.flush();
      tally.barrierShades.addAndGet(shades);
    }
    tally.barrierHits.addAndGet(hits);
    hits = 0;
    shades = 0;
  }

  private int loadBad(long offset, int bad) {
    hits++;
    barrier.sawBad();
    if (colors.isRemappedGood()) {
      return barrier.heal(offset, bad, relocation.relocateFor(mutator, Colors.address(bad)));
    }
    if (gray == null) {
      return barrier.healWeak(offset, bad);
    }
    int object = barrier.remap(bad);
    if (gray.shade(object)) {
      shades++;
    }
    return barrier.heal(offset, bad, object);
  }
}
