package dev.tricolor.concurrent.internal.heap;

import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.core.internal.object.Layout;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A mutator whose slots have counts, as CPython's do. What the access loads or makes comes with a
 * count, so an operation only has to release what it overwrote. The other collectors' mutators pay
 * nothing for this.
 */
final class CountingMachine extends SlotMachine {
  CountingMachine(int id, CollectedHeap heap, AccessFactory accesses) {
    super(id, heap, accesses);
  }

  @Override
  public void pop(int slots) {
    poll();
    for (int i = 1; slots <= depth() && i <= slots; i++) {
      replace(depth() - i, Layout.NULL);
    }
    shrink(slots);
  }

  @Override
  public void move(int to, int from) {
    int old = pollAndGet(to);
    retain(get(from));
    set(to, get(from));
    release(old);
  }

  @Override
  public void clear(int slot) {
    poll();
    replace(slot, Layout.NULL);
  }

  @Override
  public void allocate(int to, int fields, int payloadBytes) {
    int old = pollAndGet(to);
    super.allocate(to, fields, payloadBytes);
    release(old);
  }

  @Override
  public void allocateWeak(int to, int target) {
    int old = pollAndGet(to);
    // A bad slot must be refused before there is a count to lose.
    get(target);
    super.allocateWeak(to, target);
    release(old);
  }

  @Override
  public void load(int to, int holder, int field) {
    int old = pollAndGet(to);
    super.load(to, holder, field);
    release(old);
  }

  @Override
  public void loadWeak(int to, int weak) {
    int old = pollAndGet(to);
    super.loadWeak(to, weak);
    release(old);
  }

  @Override
  public void loadGlobal(int to, int global) {
    int old = pollAndGet(to);
    super.loadGlobal(to, global);
    release(old);
  }

  @Override
  public boolean compareAndSet(int holder, int field, int expected, int from) {
    int old = pollAndGet(expected);
    boolean isSet = super.compareAndSet(holder, field, expected, from);
    release(old);
    return isSet;
  }

  @Override
  public boolean send(Mailbox to, int from) {
    boolean isSent = super.send(to, from);
    if (!isSent) {
      release(get(from));
    }
    return isSent;
  }

  @Override
  public boolean receive(int to) {
    int old = pollAndGet(to);
    boolean isReceived = super.receive(to);
    if (isReceived) {
      release(old);
    }
    return isReceived;
  }

  @Override
  public Mailbox spawn(Consumer<Mutator> body, int... arguments) {
    poll();
    int[] references = IntStream.of(arguments).map(this::get).toArray();
    try {
      return super.spawn(body, arguments);
    } catch (IllegalStateException | OutOfMemoryError noNewMutator) {
      IntStream.of(references).forEach(this::release);
      throw noNewMutator;
    }
  }

  /** Only a mutator that is running may change counts, so one that is blocked wakes up first. */
  @Override
  public void close() {
    try {
      if (!leaving && heap.threads().isRunning()) {
        if (isBlocked()) {
          unblock();
        }
        pop(depth());
        inbox().refuseMore();
        while (!inbox().isEmpty()) {
          release(inbox().take());
        }
      }
    } catch (RuntimeException | Error failure) {
      heap.threads().stop(failure);
    } finally {
      super.close();
    }
  }

  private int pollAndGet(int slot) {
    poll();
    return get(slot);
  }

  private void replace(int slot, int reference) {
    int old = get(slot);
    set(slot, reference);
    release(old);
  }

  private void retain(int object) {
    if (object != Layout.NULL) {
      access.retain(object);
    }
  }

  private void release(int object) {
    if (object != Layout.NULL) {
      access.release(object);
    }
  }
}
