package dev.tricolor.lab.correctness.stress.story;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.lab.correctness.stress.history.Stamps;
import dev.tricolor.lab.correctness.stress.parts.HeapView;
import dev.tricolor.lab.correctness.stress.program.HeapRecord;
import dev.tricolor.lab.correctness.stress.program.Interpreter;
import dev.tricolor.lab.correctness.stress.program.ObjectRecord;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot.Link;
import dev.tricolor.lab.correctness.stress.story.HeapSnapshot.Seen;
import dev.tricolor.lab.door.LabHeap;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.door.Onlooker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows a program's objects through the real heap. The stamp in a payload says which object lies
 * where. Only for one without a stamp is the program's record taken at its word.
 */
final class SnapshotTaker {
  private final LabHeap heap;
  private final Onlooker onlooker;
  private final HeapRecord record;
  private final boolean mayMove;
  private final List<Interpreter> mutators = new ArrayList<>();
  private final Set<Interpreter> leaving = new HashSet<>();

  /** The last object that was seen at each address. */
  private final Map<Integer, Integer> tenants = new HashMap<>();

  private HeapSnapshot last = HeapSnapshot.EMPTY;
  private Map<Integer, Integer> addresses = new HashMap<>();

  SnapshotTaker(LabHeap heap, HeapRecord record, boolean mayMove) {
    this.mayMove = mayMove;
    this.heap = heap;
    this.onlooker = heap.onlooker();
    this.record = record;
  }

  static String owner(Interpreter mutator) {
    return "mutator " + HeapView.idOf(mutator.stack().mutator());
  }

  void add(Interpreter mutator) {
    mutators.add(mutator);
  }

  /** Its stack is a root until it has closed, which a pause can put off. */
  void removeOnceClosed(Interpreter mutator) {
    leaving.add(mutator);
  }

  /** The id of the object that is or last was here, or 0. */
  int idAt(int reference) {
    int stamp = stampAt(onlooker.forwarded(reference));
    return stamp != 0 ? stamp : tenants.getOrDefault(reference, 0);
  }

  HeapSnapshot take() {
    mutators.removeIf(mutator -> leaving.contains(mutator) && !isOpen(mutator) && heap.isRunning());
    locate();
    SortedMap<Integer, Seen> objects = new TreeMap<>();
    addresses.forEach((id, address) -> objects.put(id, see(id, address)));
    last =
        new HeapSnapshot(
            heap.cyclesStarted(),
            heap.isTracing(),
            heap.isMarking(),
            onlooker.isWorldStopped(),
            objects,
            mutators.stream().map(this::stack).toList());
    return last;
  }

  private void locate() {
    addresses = new HashMap<>(Map.of(HeapSnapshot.GLOBALS, heap.globals()));
    Deque<Integer> due = new ArrayDeque<>(List.of(HeapSnapshot.GLOBALS));
    for (Interpreter mutator : mutators) {
      for (int slot = 0; isOpen(mutator) && slot < mutator.stack().depth(); slot++) {
        reach(HeapView.slot(mutator.stack().mutator(), slot), mutator.stack().get(slot).id(), due);
      }
    }
    while (!due.isEmpty()) {
      int id = due.pop();
      int holder = Objects.requireNonNull(addresses.get(id));
      for (int field = 0, width = widthAt(id, holder); field < width; field++) {
        int bits = onlooker.bits(holder, field);
        if (bits != 0) {
          reach(onlooker.referent(bits), recorded(id).lastWritten(field), due);
        }
      }
    }
    last.objects().values().stream()
        .filter(object -> !addresses.containsKey(object.id()))
        .forEach(this::followUnreached);
    addresses.forEach((id, address) -> tenants.put(address, id));
  }

  private void reach(int reference, int expected, Deque<Integer> due) {
    int address = onlooker.forwarded(reference);
    int id = stampAt(address);
    if (id == 0 && expected > 0) {
      // In mid-operation the heap is ahead of the record, and this may be another object.
      Seen before = last.get(expected);
      boolean isAnothers = last.addressOf(tenants.getOrDefault(address, 0)) == address;
      if (before != null && isAt(expected, before.address()) && (isAnothers || !mayMove)) {
        address = before.address();
      }
      id = expected;
    }
    if (id > 0 && isAt(id, address) && addresses.putIfAbsent(id, address) == null) {
      due.add(id);
    }
  }

  /** Garbage may be kept, and moved. What is found nowhere has been freed, and poisoned. */
  private void followUnreached(Seen object) {
    int forwarded = onlooker.forwarded(object.address());
    if (isAt(object.id(), forwarded) && !addresses.containsValue(forwarded)) {
      addresses.put(object.id(), forwarded);
    } else if (onlooker.isBeingLeft(object.address())) {
      addresses.put(object.id(), object.address());
    } else {
      onlooker.forEachObject(
          address -> {
            if (stampAt(address) == object.id()) {
              addresses.put(object.id(), address);
            }
          });
    }
  }

  private boolean isAt(int id, int address) {
    return onlooker.fields(address) == record.get(id).fields()
        && stampAt(address) == (record.get(id).isStamped() ? id : 0);
  }

  private Seen see(int id, int address) {
    Seen before = last.get(id);
    int left = before == null ? 0 : before.address() == address ? before.left() : before.address();
    if (before != null && onlooker.isBeingLeft(address)) {
      return before;
    }
    SortedMap<Integer, Link> fields = new TreeMap<>();
    for (int field = 0, width = widthAt(id, address); field < width; field++) {
      int bits = onlooker.bits(address, field);
      if (bits != 0) {
        fields.put(
            field,
            link(
                before == null ? null : before.fields().get(field),
                bits,
                onlooker.referent(bits),
                recorded(id).lastWritten(field),
                onlooker.remarkOn(address, field)));
      }
    }
    return new Seen(
        id,
        address,
        left,
        left != 0 && onlooker.forwarded(left) == address,
        color(address),
        onlooker.remarkOn(address),
        recorded(id).fields(),
        fields);
  }

  private HeapSnapshot.Stack stack(Interpreter mutator) {
    HeapSnapshot.Stack before = last.stackOf(owner(mutator));
    if (!isOpen(mutator)) {
      // A violation has closed it, and its stack may hold what is lost.
      return before;
    }
    Mutator real = mutator.stack().mutator();
    SortedMap<Integer, Link> slots = new TreeMap<>();
    for (int slot = 0; slot < mutator.stack().depth(); slot++) {
      int bits = HeapView.slot(real, slot);
      if (bits != 0) {
        slots.put(slot, link(null, bits, bits, mutator.stack().get(slot).id(), ""));
      }
    }
    return new HeapSnapshot.Stack(
        owner(mutator), heap.isMarking() && LabHeap.isScanned(real), slots);
  }

  private Link link(@Nullable Link before, int bits, int referent, int expected, String remark) {
    int found = idAt(referent);
    int target = found > 0 ? found : expected > 0 ? expected : ObjectRecord.UNKNOWN.id();
    Seen old = last.get(target);
    Integer address = addresses.get(target);
    // Where forwarding is looked up, old bits lead to the new address all the same.
    boolean wasNotRewritten =
        before != null
            && old != null
            && before.bits() == bits
            && before.target() == target
            && (before.isBehind() || !Objects.equals(address, old.address()));
    boolean leadsThere = address != null && address == referent;
    return new Link(
        target,
        bits,
        address != null && (!leadsThere || wasNotRewritten),
        leadsThere && wasNotRewritten,
        remark);
  }

  private String color(int address) {
    Color color = onlooker.color(address);
    return color == Color.BLACK && !onlooker.hasExactColors()
        ? HeapSnapshot.MARKED
        : Labels.of(color);
  }

  private int stampAt(int address) {
    return Stamps.idIn(onlooker.firstWord(address));
  }

  private int widthAt(int id, int address) {
    return Math.min(recorded(id).fields(), onlooker.fields(address));
  }

  private ObjectRecord recorded(int id) {
    return id == HeapSnapshot.GLOBALS ? record.globals() : record.get(id);
  }

  private static boolean isOpen(Interpreter mutator) {
    return mutator.stack().mutator().mailbox().isOpen();
  }
}
