package dev.tricolor.concurrent.internal.mutator;

import static java.lang.Integer.toUnsignedLong;

import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.barrier.GenerationalBarrier;
import dev.tricolor.core.barrier.GenerationalContext;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.RememberedSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a generational barrier around the stores of another access, whether or not marking is on.
 */
public class RememberingAccess extends ForwardingAccess implements GenerationalContext {
  private final ObjectSpace objects;
  private final GenerationalBarrier barrier;
  private final IntPredicate isYoung;
  private final RememberedSet remembered;
  private final @Nullable MissedStores missed;
  private final int mutator;
  private final TraceTally tally;
  private long hits;

  public RememberingAccess(
      Access inner,
      ObjectSpace objects,
      GenerationalBarrier barrier,
      IntPredicate isYoung,
      RememberedSet remembered,
      @Nullable MissedStores missed,
      int mutator,
      TraceTally tally) {
    super(inner);
    this.objects = objects;
    this.barrier = barrier;
    this.isYoung = isYoung;
    this.remembered = remembered;
    this.missed = missed;
    this.mutator = mutator;
    this.tally = tally;
  }

  @Override
  public final void store(int holder, int field, int value) {
    before(holder, field, value);
    super.store(holder, field, value);
    after("store", holder, field, value);
  }

  @Override
  public final void storeInRange(int holder, int field, int value) {
    before(holder, field, value);
    super.storeInRange(holder, field, value);
    after("range copy", holder, field, value);
  }

  @Override
  public final int exchange(int holder, int field, int value) {
    before(holder, field, value);
    int old = super.exchange(holder, field, value);
    after("swap", holder, field, value);
    return old;
  }

  @Override
  public final int compareAndExchange(int holder, int field, int expected, int value) {
    before(holder, field, value);
    int old = super.compareAndExchange(holder, field, expected, value);
    after("compare-and-set", holder, field, value);
    return old;
  }

  @Override
  public final boolean guardsStores() {
    return true;
  }

  @Override
  public final void flush() {
    super.flush();
    tally.barrierHits.addAndGet(hits);
    hits = 0;
  }

  @Override
  public final long read(long holder, int field) {
    return toUnsignedLong(objects.readAcquire((int) holder, checked(holder, field)));
  }

  @Override
  public final boolean isYoung(long object) {
    return object != Layout.NULL && isYoung.test((int) object);
  }

  @Override
  public final boolean isRemembered(long holder) {
    return remembered.hasObject((int) holder);
  }

  @Override
  public final void rememberObject(long holder) {
    if (!isYoung(holder)) {
      remembered.addObject((int) holder);
    }
  }

  @Override
  public final void rememberField(long holder, int field) {
    if (!isYoung(holder)) {
      remembered.addField((int) holder, checked(holder, field));
    }
  }

  @Override
  public final void dirtyCard(long holder, int field) {
    if (!isYoung(holder)) {
      remembered.addCard((int) holder, checked(holder, field));
    }
  }

  private void before(int holder, int field, int value) {
    hits++;
    barrier.beforeStore(this, toUnsignedLong(holder), field, toUnsignedLong(value));
  }

  private void after(String operation, int holder, int field, int value) {
    barrier.afterStore(this, toUnsignedLong(holder), field, toUnsignedLong(value));
    if (missed != null) {
      missed.check(mutator, operation, holder, field, value);
    }
  }

  private int checked(long holder, int field) {
    return Objects.checkIndex(field, objects.fields((int) holder));
  }
}
