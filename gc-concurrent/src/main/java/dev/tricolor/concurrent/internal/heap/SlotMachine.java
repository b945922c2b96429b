package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.mutator.Inbox;
import dev.tricolor.concurrent.internal.mutator.MutatorState;
import dev.tricolor.concurrent.internal.mutator.SlotStack;
import dev.tricolor.concurrent.internal.thread.Safepoint;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectSpace;
import dev.tricolor.core.verify.Violation;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The mutator's operations. Each polls first and never again, so no safepoint falls between
 * choosing the access, running the barrier's hooks, and touching the field.
 */
final class SlotMachine implements Mutator {
  private final CollectedHeap heap;
  private final MutatorState state;
  private final Safepoint safepoint;
  private final SlotStack stack;
  private final Allocation allocation;
  private final ObjectSpace objects;
  private final int globals;
  private boolean closed;

  SlotMachine(CollectedHeap heap, MutatorState state, Allocation allocation) {
    this.heap = heap;
    this.state = state;
    this.safepoint = state.safepoint();
    this.stack = state.stack();
    this.allocation = allocation;
    this.objects = heap.parts().space().objects();
    this.globals = heap.parts().roots().globals();
  }

  @Override
  public int push(int slots) {
    poll();
    return stack.push(slots);
  }

  @Override
  public void pop(int slots) {
    poll();
    stack.pop(slots);
  }

  @Override
  public void move(int to, int from) {
    poll();
    stack.set(to, stack.get(from));
  }

  @Override
  public void clear(int slot) {
    poll();
    stack.set(slot, Layout.NULL);
  }

  @Override
  public boolean isNull(int slot) {
    return stack.get(slot) == Layout.NULL;
  }

  @Override
  public boolean isSame(int slot, int other) {
    return stack.get(slot) == stack.get(other);
  }

  @Override
  public void allocate(int to, int fields, int payloadBytes) {
    stack.set(to, create(Kind.ORDINARY, fields, payloadBytes));
  }

  @Override
  public void allocateWeak(int to, int target) {
    int weak = create(Kind.WEAK, 0, Layout.REFERENCE_BYTES);
    heap.parts().weaks().register(weak, stack.get(target));
    stack.set(to, weak);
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
    return objects.readPayload(stack.get(holder), payloadOffset);
  }

  @Override
  public void writeLong(int holder, int payloadOffset, long value) {
    Objects.checkFromIndexSize(payloadOffset, Long.BYTES, payloadBytes(holder));
    objects.writePayload(stack.get(holder), payloadOffset, value);
  }

  @Override
  public void load(int to, int holder, int field) {
    int object = pollAndCheck(holder, field);
    stack.set(to, read(object, field));
  }

  @Override
  public void loadWeak(int to, int weak) {
    poll();
    int object = object(weak);
    if (objects.kind(object) != Kind.WEAK) {
      throw new IllegalArgumentException("slot " + weak + " does not hold a weak reference");
    }
    stack.set(to, pass(Passage.READ_WEAKLY, heap.parts().weaks().target(object)));
  }

  @Override
  public void store(int holder, int field, int from) {
    int object = pollAndCheck(holder, field);
    write(object, field, stack.get(from));
  }

  @Override
  public void storeNull(int holder, int field) {
    int object = pollAndCheck(holder, field);
    write(object, field, Layout.NULL);
  }

  @Override
  public void swap(int holder, int field, int slot) {
    int object = pollAndCheck(holder, field);
    stack.set(slot, state.access().exchange(object, field, stack.get(slot)));
  }

  @Override
  public boolean compareAndSet(int holder, int field, int expected, int from) {
    int object = pollAndCheck(holder, field);
    int wanted = stack.get(expected);
    int found = state.access().compareAndExchange(object, field, wanted, stack.get(from));
    stack.set(expected, found);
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
      int value = state.access().load(stack.get(source), sourceField + i);
      state.access().storeInRange(stack.get(target), targetField + i, value);
    }
  }

  @Override
  public void clearRange(int holder, int field, int length) {
    Objects.checkFromIndexSize(field, length, fields(holder));
    for (int i = 0; i < length; i++) {
      poll();
      state.access().storeInRange(stack.get(holder), field + i, Layout.NULL);
    }
  }

  @Override
  public void loadGlobal(int to, int global) {
    poll();
    stack.set(to, read(globals, Objects.checkIndex(global, objects.fields(globals))));
  }

  @Override
  public void storeGlobal(int global, int from) {
    poll();
    write(globals, Objects.checkIndex(global, objects.fields(globals)), stack.get(from));
  }

  @Override
  public Mailbox mailbox() {
    return state.inbox();
  }

  @Override
  public boolean send(Mailbox to, int from) {
    poll();
    if (!(to instanceof Inbox inbox) || !inbox.belongsTo(heap.parts().world())) {
      throw new IllegalArgumentException("that mailbox is not one of this heap's");
    }
    return inbox.offer(pass(Passage.SENT, stack.get(from)));
  }

  @Override
  public boolean receive(int to) {
    poll();
    Objects.checkIndex(to, stack.depth());
    if (state.inbox().isEmpty()) {
      return false;
    }
    stack.set(to, pass(Passage.RECEIVED, state.inbox().take()));
    return true;
  }

  @Override
  public Mailbox spawn(Consumer<Mutator> body, int... arguments) {
    poll();
    int[] references =
        IntStream.of(arguments).map(slot -> pass(Passage.SPAWNED, stack.get(slot))).toArray();
    // No pause can complete while this mutator runs, so none sees the new stack half filled.
    SlotMachine child = heap.newMutator();
    for (int reference : references) {
      child.stack.set(child.stack.push(1), reference);
    }
    try {
      heap.parts().threads().start("mutator-" + child.state.id(), () -> child.live(body));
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
    state.block();
    try {
      wait.run();
    } finally {
      if (!closed) {
        state.unblock();
      }
    }
  }

  @Override
  public void collect() {
    poll();
    allocation.settle();
    allocation.collect();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      allocation.settle();
      state.exit();
    }
  }

  /** Starts running, as soon as no pause is in the way. */
  void enter() {
    try {
      state.unblock();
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
      heap.parts().threads().stop(failure);
    } finally {
      close();
    }
  }

  private int create(Kind kind, int fields, int payloadBytes) {
    poll();
    int object = allocation.allocate(Layout.granules(fields, payloadBytes));
    objects.initialize(object, kind, fields, payloadBytes);
    if (!state.hasPlainAccess()) {
      state.access().born(object);
    }
    return object;
  }

  // The next three go around the state and its access where they can. Each hop is a dependent load
  // that no operation can share with the next, since the poll is volatile.

  private void poll() {
    if (safepoint.isRequested()) {
      state.stop();
    }
  }

  private int read(int object, int field) {
    return state.hasPlainAccess()
        ? objects.readAcquire(object, field)
        : state.access().load(object, field);
  }

  private void write(int object, int field, int value) {
    if (state.hasPlainAccess()) {
      objects.writeRelease(object, field, value);
    } else {
      state.access().store(object, field, value);
    }
  }

  private int pass(Passage passage, int reference) {
    state.access().passed(passage, reference);
    return reference;
  }

  /** The object in a slot, which has this field. */
  private int pollAndCheck(int holder, int field) {
    poll();
    int object = stack.get(holder);
    // Null has no fields, so one test covers it too.
    if (field < 0 || field >= objects.fields(object)) {
      throw new IndexOutOfBoundsException(
          "the object in slot "
              + holder
              + " has "
              + objects.fields(object(holder))
              + " fields, so no field "
              + field);
    }
    return object;
  }

  private int object(int slot) {
    int object = stack.get(slot);
    if (object == Layout.NULL) {
      throw new NullPointerException("slot " + slot + " is null");
    }
    if (objects.kind(object) == Kind.FREE) {
      heap.parts().threads().checkRunning();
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
