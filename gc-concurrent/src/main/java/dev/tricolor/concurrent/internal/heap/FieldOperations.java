package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.memory.Addresses;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.FreedObjectException;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import java.lang.invoke.VarHandle;
import java.util.Objects;

/**
 * The mutator's operations on objects that exist. Each polls first and never again, so no safepoint
 * falls between reading an address, running the barrier's hooks, and touching the field.
 */
abstract class FieldOperations extends MutatorState implements Mutator {
  // The arena's place and size, copied here to save the fast paths a load each.
  final int base;
  private final long size;

  final CollectedHeap heap;
  final ObjectSpace objects;
  private final int globals;
  private long highestGuardedHolder;

  FieldOperations(int id, CollectedHeap heap, AccessFactory accesses) {
    super(id, heap.world(), accesses);
    this.heap = heap;
    this.objects = heap.plan().space().objects();
    this.globals = heap.plan().globals();
    this.base = objects.memory().baseInHugePages();
    this.size = objects.memory().size();
  }

  @Override
  public int fields(int holder) {
    poll();
    return objects.fields(object(holder));
  }

  @Override
  public int payloadBytes(int holder) {
    poll();
    int object = object(holder);
    return objects.kind(object) == Kind.WEAK ? 0 : objects.payloadBytes(object);
  }

  @Override
  public long readLong(int holder, int payloadOffset) {
    Objects.checkFromIndexSize(payloadOffset, Long.BYTES, payloadBytes(holder));
    return objects.readPayload(get(holder), payloadOffset);
  }

  @Override
  public void writeLong(int holder, int payloadOffset, long value) {
    Objects.checkFromIndexSize(payloadOffset, Long.BYTES, payloadBytes(holder));
    objects.writePayload(get(holder), payloadOffset, value);
  }

  @Override
  public void load(int to, int holder, int field) {
    if (needsSlowPath(GUARD_LOADS)) {
      loadSlowly(to, holder, field);
    } else {
      // Plain: the target is reached only through the value read, which orders it after its store.
      set(to, Addresses.getInt(fieldAddress(holder, field)));
    }
  }

  @Override
  public void store(int holder, int field, int from) {
    if (needsSlowPath(GUARD_STORES)
        && (isRequested() || Integer.toUnsignedLong(get(holder)) <= highestGuardedHolder)) {
      storeSlowly(holder, field, from);
    } else {
      long address = fieldAddress(holder, field);
      // Or another thread could find a new object before its header and its zeroes.
      VarHandle.releaseFence();
      Addresses.putInt(address, get(from));
    }
  }

  @Override
  public void storeNull(int holder, int field) {
    int object = pollAndCheck(holder, field);
    access.store(object, field, Layout.NULL);
  }

  @Override
  public void swap(int holder, int field, int slot) {
    int object = pollAndCheck(holder, field);
    set(slot, access.exchange(object, field, get(slot)));
  }

  @Override
  public boolean compareAndSet(int holder, int field, int expected, int from) {
    int object = pollAndCheck(holder, field);
    int wanted = get(expected);
    int found = access.compareAndExchange(object, field, wanted, get(from));
    set(expected, found);
    return found == wanted;
  }

  @Override
  public void copyRange(int source, int sourceField, int target, int targetField, int length) {
    Objects.checkFromIndexSize(sourceField, length, fields(source));
    Objects.checkFromIndexSize(targetField, length, fields(target));
    boolean backwards = targetField > sourceField;
    for (int done = 0; done < length; done++) {
      int i = backwards ? length - 1 - done : done;
      poll();
      int value = access.load(get(source), sourceField + i);
      access.storeInRange(get(target), targetField + i, value);
    }
  }

  @Override
  public void clearRange(int holder, int field, int length) {
    Objects.checkFromIndexSize(field, length, fields(holder));
    for (int i = 0; i < length; i++) {
      poll();
      access.storeInRange(get(holder), field + i, Layout.NULL);
    }
  }

  @Override
  public void loadGlobal(int to, int global) {
    poll();
    set(to, access.load(globals, Objects.checkIndex(global, objects.fields(globals))));
  }

  @Override
  public void storeGlobal(int global, int from) {
    poll();
    access.store(globals, Objects.checkIndex(global, objects.fields(globals)), get(from));
  }

  @Override
  protected void catchUp() {
    super.catchUp();
    highestGuardedHolder = access.highestGuardedHolder();
  }

  private void loadSlowly(int to, int holder, int field) {
    int object = pollAndCheck(holder, field);
    set(to, access.load(object, field));
  }

  private void storeSlowly(int holder, int field, int from) {
    int object = pollAndCheck(holder, field);
    access.store(object, field, get(from));
  }

  /** The object in a slot, which has this field. */
  private int pollAndCheck(int holder, int field) {
    poll();
    fieldAddress(holder, field);
    return get(holder);
  }

  /**
   * One test keeps the field, and so the header before it, inside the arena. Null has no fields.
   */
  private long fieldAddress(int holder, int field) {
    int object = get(holder);
    long offset = Layout.fieldOffset(object, field);
    if (field < 0
        || offset >= size
        || field
            >= ObjectHeader.fields(
                Addresses.getLong(Memory.addressOf(base) + Layout.bytes(object)))) {
      throw noSuchField(holder, field);
    }
    return Memory.addressOf(base) + offset;
  }

  private IndexOutOfBoundsException noSuchField(int holder, int field) {
    return new IndexOutOfBoundsException(
        "the object in slot "
            + holder
            + " has "
            + objects.fields(object(holder))
            + " fields, so no field "
            + field);
  }

  final int object(int slot) {
    int object = get(slot);
    if (object == Layout.NULL) {
      throw new NullPointerException("slot " + slot + " is null");
    }
    if (!ObjectHeader.isObject(objects.header(object))) {
      heap.threads().checkRunning();
      throw new FreedObjectException("slot " + slot + " holds", object);
    }
    return object;
  }
}
