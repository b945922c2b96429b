package dev.tricolor.lab.correctness.stress.program;

import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.correctness.stress.history.Stamps;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mutator that notes each write in the record, and holds each read against it. */
public final class CheckedMutator {
  private static final int ANY = ObjectRecord.UNKNOWN.id();

  /** Fills both halves of a word, so that half a write shows. */
  private static final long BOTH_HALVES = 0x1_0000_0001L;

  private final Mutator mutator;
  private final HeapRecord record;
  private final LongSupplier cycle;
  private final List<ObjectRecord> slots = new ArrayList<>();

  CheckedMutator(
      Mutator mutator, HeapRecord record, LongSupplier cycle, ObjectRecord... arguments) {
    this.mutator = mutator;
    this.record = record;
    this.cycle = cycle;
    slots.addAll(List.of(arguments));
  }

  public Mutator mutator() {
    return mutator;
  }

  public int depth() {
    return slots.size();
  }

  public ObjectRecord get(int slot) {
    return slot < slots.size() ? slots.get(slot) : ObjectRecord.NULL;
  }

  void growTo(int depth) {
    for (int slot = slots.size(); slot < depth; slot++) {
      mutator.push(1);
      slots.add(ObjectRecord.NULL);
      identify(slot, 0, "a slot that was just pushed");
    }
  }

  void popTo(int depth) {
    mutator.pop(slots.size() - depth);
    slots.subList(depth, slots.size()).clear();
  }

  void move(int to, int from) {
    mutator.move(to, from);
    slots.set(to, get(from));
  }

  void clear(int slot) {
    mutator.clear(slot);
    slots.set(slot, ObjectRecord.NULL);
  }

  void allocate(int to, int fields, int payloadBytes) {
    mutator.allocate(to, fields, payloadBytes);
    ObjectRecord object = record.add(fields, payloadBytes, null);
    slots.set(to, object);
    if (object.isStamped()) {
      if (mutator.readLong(to, 0) != 0) {
        throw lostWrite("the payload of the new " + object + " is not zero");
      }
      mutator.writeLong(to, 0, Stamps.of(object.id()));
    }
  }

  void allocateWeak(int to, int target) {
    mutator.allocateWeak(to, target);
    slots.set(to, record.add(0, 0, get(target)));
  }

  void loadWeak(int to, int weak) {
    ObjectRecord target = get(weak).weakTarget();
    if (target != null) {
      mutator.loadWeak(to, weak);
      boolean mayBeDead = mutator.isNull(to) && (target.id() == ANY || !slots.contains(target));
      identify(to, mayBeDead ? 0 : target.id(), "a weak reference");
    }
  }

  void load(int to, int holder, int field) {
    ObjectRecord object = get(holder);
    if (object.hasRange(field, 1)) {
      long begun = object.beginRead(field);
      mutator.load(to, holder, field);
      identify(to, object.endRead(field, begun), object, field);
    }
  }

  void loadGlobal(int to, int global) {
    ObjectRecord globals = record.globals();
    if (globals.hasRange(global, 1)) {
      long begun = globals.beginRead(global);
      mutator.loadGlobal(to, global);
      identify(to, globals.endRead(global, begun), globals, global);
    }
  }

  void storeGlobal(int global, int from) {
    write(record.globals(), global, get(from), () -> mutator.storeGlobal(global, from));
  }

  void store(int holder, int field, int from) {
    write(get(holder), field, get(from), () -> mutator.store(holder, field, from));
  }

  void storeNull(int holder, int field) {
    write(get(holder), field, ObjectRecord.NULL, () -> mutator.storeNull(holder, field));
  }

  void swap(int holder, int field, int slot) {
    ObjectRecord object = get(holder);
    if (object.hasRange(field, 1)) {
      long begun = object.beginWrite(field);
      get(slot).wasStored = true;
      mutator.swap(holder, field, slot);
      identify(slot, object.endWrite(field, begun, get(slot).id()), object, field);
    }
  }

  void compareAndSet(int holder, int field, int expected, int from) {
    ObjectRecord object = get(holder);
    if (object.hasRange(field, 1)) {
      ObjectRecord wanted = get(expected);
      long begun = object.beginWrite(field);
      get(from).wasStored = true;
      boolean isSet = mutator.compareAndSet(holder, field, expected, from);
      int replaced = object.endWrite(field, begun, isSet ? get(from).id() : (int) begun);
      if (replaced != ANY && wanted.id() != ANY && isSet != (replaced == wanted.id())) {
        throw lostWrite(
            Quantities.format(
                "a compare-and-set that expected %s %s on %s, which should hold %s",
                wanted,
                isSet ? "succeeded" : "failed",
                place(object, field),
                record.get(replaced)));
      }
      identify(expected, replaced, object, field);
    }
  }

  void copyRange(int source, int sourceField, int target, int targetField, int length) {
    ObjectRecord from = get(source);
    ObjectRecord to = get(target);
    if (!from.hasRange(sourceField, length) || !to.hasRange(targetField, length)) {
      return;
    }
    long[] writes =
        IntStream.range(0, length).mapToLong(i -> to.beginWrite(targetField + i)).toArray();
    long[] reads =
        IntStream.range(0, length).mapToLong(i -> from.beginRead(sourceField + i)).toArray();
    mutator.copyRange(source, sourceField, target, targetField, length);
    int[] values = new int[length];
    for (int i = 0; i < length; i++) {
      int own = sourceField + i - targetField;
      values[i] =
          from.equals(to) && own >= 0 && own < length
              ? to.replacedBy(sourceField + i, writes[own])
              : from.endRead(sourceField + i, reads[i]);
    }
    for (int i = 0; i < length; i++) {
      to.endWrite(targetField + i, writes[i], values[i]);
    }
  }

  void clearRange(int holder, int field, int length) {
    ObjectRecord object = get(holder);
    if (object.hasRange(field, length)) {
      long[] writes =
          IntStream.range(0, length).mapToLong(i -> object.beginWrite(field + i)).toArray();
      mutator.clearRange(holder, field, length);
      for (int i = 0; i < length; i++) {
        object.endWrite(field + i, writes[i], 0);
      }
    }
  }

  void writePayload(int holder, int value) {
    ObjectRecord object = get(holder);
    if (object.payloadBytes >= 2 * Long.BYTES) {
      long begun = object.beginWrite(object.fields);
      mutator.writeLong(holder, object.payloadBytes - Long.BYTES, value * BOTH_HALVES);
      object.endWrite(object.fields, begun, value);
    }
  }

  void readPayload(int holder) {
    ObjectRecord object = checked(holder);
    if (object.payloadBytes >= 2 * Long.BYTES) {
      long begun = object.beginRead(object.fields);
      long word = mutator.readLong(holder, object.payloadBytes - Long.BYTES);
      int expected = object.endRead(object.fields, begun);
      if (expected != ANY && word != expected * BOTH_HALVES) {
        throw lostWrite(
            Quantities.format(
                "the payload of %s ends with 0x%x, not 0x%x",
                object, word, expected * BOTH_HALVES));
      }
    }
  }

  void send(HeapRecord.@Nullable Mail mail, int from) {
    ObjectRecord object = checked(from);
    if (mail != null && (object.isStamped() || object.id() == 0)) {
      mail.sent().add(object);
      if (mutator.send(mail.mailbox(), from)) {
        mail.waiting().incrementAndGet();
      } else {
        mail.sent().remove(object);
      }
    }
  }

  void receive(HeapRecord.Mail mail, int to) {
    boolean isDue = mail.waiting().get() > 0;
    if (mutator.receive(to)) {
      mail.waiting().decrementAndGet();
      identify(to, ANY, "a mailbox");
      if (!mail.sent().remove(get(to))) {
        throw lostWrite("a mailbox gave " + get(to) + ", which was not waiting in it");
      }
    } else if (isDue) {
      throw lostWrite("a mailbox is empty, though something was sent to it");
    }
  }

  private static void write(ObjectRecord object, int field, ObjectRecord value, Runnable store) {
    if (object.hasRange(field, 1)) {
      long begun = object.beginWrite(field);
      value.wasStored = true;
      store.run();
      object.endWrite(field, begun, value.id());
    }
  }

  /** What a slot holds, which must still be what was put there. */
  private ObjectRecord checked(int slot) {
    identify(slot, get(slot).id(), "a slot");
    return get(slot);
  }

  private void identify(int slot, int expected, String place) {
    if (!recognises(slot, expected)) {
      throw mismatch(place, slot, expected);
    }
  }

  private void identify(int slot, int expected, ObjectRecord holder, int field) {
    if (!recognises(slot, expected)) {
      throw mismatch(place(holder, field), slot, expected);
    }
    if (get(slot).isStamped() && !get(slot).wasStored) {
      throw lostWrite(
          place(holder, field) + " holds " + get(slot) + ", which was never stored anywhere");
    }
  }

  /** Finds out what a slot holds. An object without a stamp is known only by its shape. */
  private boolean recognises(int slot, int expected) {
    ObjectRecord found;
    if (mutator.isNull(slot)) {
      found = ObjectRecord.NULL;
    } else if (mutator.payloadBytes(slot) < Long.BYTES) {
      ObjectRecord due = record.get(expected);
      boolean fits = expected > 0 && !due.isStamped() && due.fields == mutator.fields(slot);
      found = fits ? due : ObjectRecord.UNKNOWN;
    } else {
      found = record.get(Stamps.idIn(mutator.readLong(slot, 0)));
      if (!found.isStamped()) {
        throw lostWrite("the stamp in an object's payload has been overwritten");
      }
    }
    slots.set(slot, found);
    return expected == ANY || expected == found.id();
  }

  private String place(ObjectRecord holder, int field) {
    return holder.equals(record.globals()) ? "global " + field : "field " + field + " of " + holder;
  }

  private ViolationException mismatch(String place, int slot, int expected) {
    return lostWrite(place + " holds " + get(slot) + ", not " + record.get(expected));
  }

  private ViolationException lostWrite(String what) {
    return new ViolationException(
        Violation.inWords(cycle.getAsLong(), Violation.Rule.LOST_WRITE, what));
  }
}
