package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.cycle.Plan;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.mutator.Inbox;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.core.internal.memory.Addresses;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SizeClasses;
import dev.tricolor.core.verify.Violation;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The mutator's operations. Each polls first and never again, so no safepoint falls between
 * choosing the access, running the barrier's hooks, and touching the field.
 */
final class SlotMachine extends MutatorState implements Mutator {
  // What the fast paths need of the arena and the allocator, copied here to save a load each.
  private final int base;
  private final long size;
  private final int[] runs;

  private final CollectedHeap heap;
  private final Allocation allocation;
  private final ObjectSpace objects;
  private final int globals;

  // The allocator's run for all sizes, borrowed until it next needs to know how far that has come.
  private int next;
  private int limit;
  private boolean hasBorrowed;

  SlotMachine(int id, CollectedHeap heap, AccessFactory accesses) {
    super(id, heap.world(), accesses);
    Plan plan = heap.plan();
    Allocator allocator = plan.newAllocator();
    this.heap = heap;
    this.allocation = new Allocation(this, allocator, plan, heap.world());
    this.objects = plan.space().objects();
    this.globals = plan.globals();
    this.base = objects.memory().baseInHugePages();
    this.size = objects.memory().size();
    this.runs = allocator.runs();
  }

  @Override
  public int push(int slots) {
    poll();
    return grow(slots);
  }

  @Override
  public void pop(int slots) {
    poll();
    shrink(slots);
  }

  @Override
  public void move(int to, int from) {
    poll();
    set(to, get(from));
  }

  @Override
  public void clear(int slot) {
    poll();
    set(slot, Layout.NULL);
  }

  @Override
  public boolean isNull(int slot) {
    return get(slot) == Layout.NULL;
  }

  @Override
  public boolean isSame(int slot, int other) {
    return get(slot) == get(other);
  }

  @Override
  public void allocate(int to, int fields, int payloadBytes) {
    set(
        to,
        create(
            ObjectHeader.of(Kind.ORDINARY, fields, payloadBytes),
            Layout.granules(fields, payloadBytes)));
  }

  @Override
  public void allocateWeak(int to, int target) {
    int weak = create(ObjectHeader.of(Kind.WEAK, 0, Layout.WEAK_PAYLOAD_BYTES), 1);
    heap.plan().weaks().register(weak, get(target));
    set(to, weak);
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
  public void loadWeak(int to, int weak) {
    poll();
    int object = object(weak);
    if (objects.kind(object) != Kind.WEAK) {
      throw new IllegalArgumentException("slot " + weak + " does not hold a weak reference");
    }
    set(to, pass(Passage.READ_WEAKLY, heap.plan().weaks().target(object)));
  }

  @Override
  public void store(int holder, int field, int from) {
    if (needsSlowPath(GUARD_STORES)) {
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
  public Mailbox mailbox() {
    return inbox();
  }

  @Override
  public boolean send(Mailbox to, int from) {
    poll();
    if (!(to instanceof Inbox inbox) || !inbox.belongsTo(heap.world())) {
      throw new IllegalArgumentException("that mailbox is not one of this heap's");
    }
    return inbox.offer(pass(Passage.SENT, get(from)));
  }

  @Override
  public boolean receive(int to) {
    poll();
    Objects.checkIndex(to, depth());
    if (inbox().isEmpty()) {
      return false;
    }
    set(to, pass(Passage.RECEIVED, inbox().take()));
    return true;
  }

  @Override
  public Mailbox spawn(Consumer<Mutator> body, int... arguments) {
    poll();
    int[] references =
        IntStream.of(arguments).map(slot -> pass(Passage.SPAWNED, get(slot))).toArray();
    // No pause can complete while this mutator runs, so none sees the new stack half filled.
    SlotMachine child = heap.newMutator(0);
    for (int reference : references) {
      child.set(child.grow(1), reference);
    }
    try {
      heap.threads().start("mutator-" + child.id(), () -> child.live(body));
    } catch (RuntimeException | Error failure) {
      child.close();
      throw failure;
    }
    return child.mailbox();
  }

  @Override
  public void safepoint() {
    poll();
  }

  @Override
  public void blocking(Runnable wait) {
    poll();
    block();
    try {
      wait.run();
    } finally {
      if (!leaving) {
        unblock();
      }
    }
  }

  @Override
  public void collect() {
    poll();
    allocation.collect();
  }

  @Override
  public void close() {
    if (!leaving) {
      leaving = true;
      try {
        returnRun();
        allocation.leave();
      } finally {
        exit();
      }
    }
  }

  @Override
  protected void flush() {
    super.flush();
    returnRun();
    allocation.report();
  }

  @Override
  protected void catchUp() {
    super.catchUp();
    allocation.catchUp();
  }

  /** Starts running, as soon as no pause is in the way. */
  void enter() {
    try {
      unblock();
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  private void live(Consumer<Mutator> body) {
    try {
      enter();
      body.accept(this);
    } catch (RuntimeException | Error failure) {
      // Before the mailbox closes, so that whoever waits for that finds the failure.
      heap.threads().stop(failure);
    } finally {
      close();
    }
  }

  private int create(long header, int granules) {
    boolean isGuarded = needsSlowPath(GUARD_BIRTHS);
    if (isGuarded) {
      poll();
    }
    int object;
    if (granules > SizeClasses.MAX_EXACT_GRANULES) {
      return createSlowly(header, granules);
    } else if (limit - next >= granules) {
      object = next;
      next = object + granules;
    } else if (runs[2 * granules + 1] != runs[2 * granules]) {
      object = runs[2 * granules];
      runs[2 * granules] = object + granules;
    } else {
      return createSlowly(header, granules);
    }
    // Zeroed here, and not a run at a time, so that the cache misses overlap other work. One store
    // serves the header too, since each uses up much of what the JIT will inline.
    long address = Memory.addressOf(base) + Layout.bytes(object);
    for (int word = 0; word < 2 * granules; word++) {
      Addresses.putLong(address + (long) word * Long.BYTES, word == 0 ? header : 0);
    }
    if (isGuarded) {
      access.born(object);
    }
    return object;
  }

  private int createSlowly(long header, int granules) {
    returnRun();
    int object = allocation.allocate(granules);
    next = runs[0];
    limit = runs[1];
    hasBorrowed = true;
    objects.setHeader(object, header);
    access.born(object);
    return object;
  }

  private void returnRun() {
    if (hasBorrowed) {
      runs[0] = next;
      limit = next;
      hasBorrowed = false;
    }
  }

  private void loadSlowly(int to, int holder, int field) {
    int object = pollAndCheck(holder, field);
    set(to, access.load(object, field));
  }

  private void storeSlowly(int holder, int field, int from) {
    int object = pollAndCheck(holder, field);
    access.store(object, field, get(from));
  }

  private int pass(Passage passage, int reference) {
    access.passed(passage, reference);
    return reference;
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

  private int object(int slot) {
    int object = get(slot);
    if (object == Layout.NULL) {
      throw new NullPointerException("slot " + slot + " is null");
    }
    if (!ObjectHeader.isObject(objects.header(object))) {
      heap.threads().checkRunning();
      throw new IllegalStateException(
          "slot "
              + slot
              + " holds "
              + Violation.name(Integer.toUnsignedLong(object))
              + ", which has been freed");
    }
    return object;
  }
}
