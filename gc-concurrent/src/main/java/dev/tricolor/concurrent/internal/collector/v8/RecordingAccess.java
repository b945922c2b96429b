package dev.tricolor.concurrent.internal.collector.v8;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.ForwardingAccess;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.object.Layout;

/**
 * The second half of V8's barrier, around the half that shades. It records whatever the colours: a
 * holder that is black, or was born so, will not be scanned.
 */
public class RecordingAccess extends ForwardingAccess {
  protected final RecordedSlots recorded;
  protected final MutatorState owner;

  RecordingAccess(Access shading, RecordedSlots recorded, MutatorState owner) {
    super(shading);
    this.recorded = recorded;
    this.owner = owner;
  }

  protected RecordingAccess(RecordingAccess original) {
    this(original.inner(), original.recorded, original.owner);
  }

  @Override
  public final void store(int holder, int field, int value) {
    record(holder, field, value);
    super.store(holder, field, value);
  }

  @Override
  public final void storeInRange(int holder, int field, int value) {
    record(holder, field, value);
    super.storeInRange(holder, field, value);
  }

  @Override
  public final int exchange(int holder, int field, int value) {
    record(holder, field, value);
    return super.exchange(holder, field, value);
  }

  @Override
  public final int compareAndExchange(int holder, int field, int expected, int value) {
    record(holder, field, value);
    return super.compareAndExchange(holder, field, expected, value);
  }

  /** Only a pause reads the record, and none can fall between this and the store. */
  protected void record(int holder, int field, int value) {
    recorded.recordIfWanted(Layout.fieldOffset(holder, field), value);
  }
}
