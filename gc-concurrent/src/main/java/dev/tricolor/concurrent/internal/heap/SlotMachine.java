package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.mutator.Inbox;
import dev.tricolor.core.internal.memory.Addresses;
import dev.tricolor.core.internal.memory.Memory;
import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectHeader;
import dev.tricolor.core.internal.space.Allocator;
import dev.tricolor.core.internal.space.SizeClasses;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A whole mutator: its stack, its allocation, its mailbox and its lifetime. */
class SlotMachine extends FieldOperations {
  private final Allocation allocation;
  private final int[] runs;

  // The allocator's run for all sizes, borrowed until it next needs to know how far that has come.
  private int next;
  private int limit;
  private boolean hasBorrowed;

  SlotMachine(int id, CollectedHeap heap, AccessFactory accesses) {
    super(id, heap, accesses);
    Allocator allocator = heap.plan().newAllocator();
    this.allocation = new Allocation(this, allocator, heap.plan(), heap.world());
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
    heap.plan().linkWeak(this, weak, get(target));
    set(to, weak);
  }

  @Override
  public void loadWeak(int to, int weak) {
    poll();
    int object = object(weak);
    if (objects.kind(object) != Kind.WEAK) {
      throw new IllegalArgumentException("slot " + weak + " does not hold a weak reference");
    }
    set(to, pass(Passage.READ_WEAKLY, heap.plan().readWeak(this, object)));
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
    Objects.requireNonNull(body, "the body of a new mutator is null");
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
      child.leaving = true;
      child.exit();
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

  private int pass(Passage passage, int reference) {
    access.passed(passage, reference);
    return reference;
  }
}
