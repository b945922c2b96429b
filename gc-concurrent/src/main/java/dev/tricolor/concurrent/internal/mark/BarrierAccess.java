package dev.tricolor.concurrent.internal.mark;

import static java.lang.Integer.toUnsignedLong;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.SlotStack;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** Access while marking is on: the barrier's hooks run around it. */
public final class BarrierAccess implements Access, BarrierContext {
  private final ObjectSpace objects;
  private final Marks marks;
  private final Barrier barrier;
  private final SlotStack stack;
  private final GrayBuffer gray;
  private final ObjectList regrayed;
  private final TraceTally tally;
  private final BooleanSupplier allocatesBlack;
  private final boolean guardsLoads;
  private long hits;
  private long shades;

  public BarrierAccess(
      ObjectSpace objects,
      Marks marks,
      Barrier barrier,
      SlotStack stack,
      GrayBuffer gray,
      ObjectList regrayed,
      TraceTally tally,
      BooleanSupplier allocatesBlack) {
    this.objects = objects;
    this.marks = marks;
    this.barrier = barrier;
    this.stack = stack;
    this.gray = gray;
    this.regrayed = regrayed;
    this.tally = tally;
    this.allocatesBlack = allocatesBlack;
    this.guardsLoads = hooksLoads(barrier);
  }

  @Override
  public int load(int holder, int field) {
    return loaded(holder, field, objects.readAcquire(holder, field));
  }

  @Override
  public void store(int holder, int field, int value) {
    beforeStore(holder, field, value);
    objects.writeRelease(holder, field, value);
    afterStore(holder, field, value);
  }

  @Override
  public int exchange(int holder, int field, int value) {
    beforeStore(holder, field, value);
    int old = objects.exchange(holder, field, value);
    afterStore(holder, field, value);
    return loaded(holder, field, old);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    beforeStore(holder, field, value);
    int old = objects.compareAndExchange(holder, field, expected, value);
    afterStore(holder, field, value);
    return loaded(holder, field, old);
  }

  @Override
  public void born(int object) {
    if (allocatesBlack.getAsBoolean()) {
      marks.blacken(object);
    }
  }

  @Override
  public void passed(Passage passage, int reference) {
    long before = shades;
    shade(toUnsignedLong(reference));
    if (passage == Passage.READ_WEAKLY && shades > before) {
      tally.weakReadBytes.addAndGet(objects.bytes(reference));
    }
  }

  @Override
  public boolean guardsLoads() {
    return guardsLoads;
  }

  @Override
  public void flush() {
    gray.flush();
    tally.barrierHits.addAndGet(hits);
    tally.barrierShades.addAndGet(shades);
    hits = 0;
    shades = 0;
  }

  @Override
  public long read(long holder, int field) {
    Objects.checkIndex(field, objects.fields((int) holder));
    return toUnsignedLong(objects.readAcquire((int) holder, field));
  }

  @Override
  public Color color(long object) {
    requireColors();
    return object == Layout.NULL ? Color.BLACK : marks.color((int) object);
  }

  @Override
  public void shade(long object) {
    if (gray.shade((int) object)) {
      shades++;
    }
  }

  @Override
  public void regray(long object) {
    requireColors();
    // It waits for the last pause, or a busy mutator could keep marking from ever ending.
    if (marks.tryRegray((int) object)) {
      regrayed.add((int) object);
    }
  }

  @Override
  public boolean stackScanned() {
    return stack.isScanned();
  }

  @Override
  public void fence() {
    VarHandle.fullFence();
  }

  private void beforeStore(int holder, int field, int value) {
    hits++;
    barrier.beforeStore(this, toUnsignedLong(holder), field, toUnsignedLong(value));
  }

  private void afterStore(int holder, int field, int value) {
    barrier.afterStore(this, toUnsignedLong(holder), field, toUnsignedLong(value));
  }

  private int loaded(int holder, int field, int value) {
    barrier.afterLoad(this, toUnsignedLong(holder), field, toUnsignedLong(value));
    return value;
  }

  private void requireColors() {
    if (!marks.areExact()) {
      throw new IllegalStateException(
          "the barrier calls color or regray, but its usesColors() is false");
    }
  }

  private static boolean hooksLoads(Barrier barrier) {
    try {
      return !barrier
          .getClass()
          .getMethod("afterLoad", BarrierContext.class, long.class, int.class, long.class)
          .getDeclaringClass()
          .equals(Barrier.class);
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("afterLoad", impossible);
    }
  }
}
