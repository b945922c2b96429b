package dev.tricolor.core.internal.space;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.verify.Violation;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The old objects, fields and cards that may lead to young objects. A bit keeps each from being
 * listed twice, and the lists spare a minor collection from searching the bits.
 */
public final class RememberedSet {
  private static final int CARD_BYTES = 512;

  private final Space space;
  private final Bits objectBits;
  private final Bits fieldBits;
  private final Bits cardBits;
  private final ObjectList objects = new ObjectList();

  // Each entry is a holder and then one of its fields.
  private final ObjectList fields = new ObjectList();
  private final ObjectList cards = new ObjectList();

  /** Shown a run of one object's fields. */
  public interface FieldVisitor {
    void visit(int holder, int from, int until);
  }

  public RememberedSet(Space space, UnaryOperator<Bits> bitmaps) {
    this.space = space;
    this.objectBits = bitmaps.apply(space.newBits(Layout.GRANULE_BYTES));
    this.fieldBits = bitmaps.apply(space.newBits(Layout.REFERENCE_BYTES));
    this.cardBits = bitmaps.apply(space.newBits(CARD_BYTES));
  }

  public boolean hasObject(int holder) {
    return objectBits.get(Integer.toUnsignedLong(holder));
  }

  /** Whether the next collection will look at this field, for any of the three reasons. */
  public boolean covers(int holder, int field) {
    return hasObject(holder)
        || fieldBits.get(fieldIndex(holder, field))
        || cardBits.get(cardIndex(holder, field));
  }

  public void addObject(int holder) {
    if (objectBits.trySet(Integer.toUnsignedLong(holder))) {
      objects.add(checked(holder));
    }
  }

  public void addField(int holder, int field) {
    if (fieldBits.trySet(fieldIndex(holder, field))) {
      fields.addPair(checked(holder), field);
    }
  }

  public void addCard(int holder, int field) {
    if (cardBits.trySet(cardIndex(holder, field))) {
      cards.addPair(checked(holder), field);
    }
  }

  public long size() {
    return objects.size() + fields.size() / 2L + cards.size() / 2L;
  }

  public ObjectList objects() {
    return objects;
  }

  /** Forgets the objects that fail. The world is stopped. */
  public void retainObjects(IntPredicate keep) {
    int kept = 0;
    for (int i = 0; i < objects.size(); i++) {
      int holder = objects.get(i);
      if (keep.test(holder)) {
        objects.set(kept++, holder);
      } else {
        objectBits.tryClear(Integer.toUnsignedLong(holder));
      }
    }
    space.countVisits(objects.size());
    objects.truncate(kept);
  }

  /** The objects have moved. None is where another was. The world is stopped. */
  public void updateObjects(IntUnaryOperator address) {
    for (int i = 0; i < objects.size(); i++) {
      objectBits.tryClear(Integer.toUnsignedLong(objects.get(i)));
      objects.set(i, address.applyAsInt(objects.get(i)));
      objectBits.trySet(Integer.toUnsignedLong(objects.get(i)));
    }
  }

  /** Visits and forgets the fields and the cards. Nothing may be promoted meanwhile. */
  public void takeFields(FieldVisitor visitor) {
    for (int i = 0; i < fields.size(); i += 2) {
      fieldBits.tryClear(fieldIndex(fields.get(i), fields.get(i + 1)));
      visitor.visit(fields.get(i), fields.get(i + 1), fields.get(i + 1) + 1);
    }
    for (int i = 0; i < cards.size(); i += 2) {
      long card = cardIndex(cards.get(i), cards.get(i + 1));
      cardBits.tryClear(card);
      visitCard(
          Objects.requireNonNull(space.pool().containing(cards.get(i))),
          card * CARD_BYTES,
          visitor);
    }
    space.countVisits(fields.size() / 2 + cards.size() / 2L * CARD_BYTES / Layout.REFERENCE_BYTES);
    fields.clear();
    cards.clear();
  }

  private void visitCard(Span span, long start, FieldVisitor visitor) {
    long end = start + CARD_BYTES;
    int slot = (int) ((start - Layout.bytes(span.slot(0))) / span.slotBytes());
    for (; slot < span.slots() && Layout.bytes(span.slot(slot)) < end; slot++) {
      int holder = span.slot(slot);
      if (span.hasTakenSlotAt(holder)) {
        long first = Layout.fieldOffset(holder, 0);
        int from = (int) Math.max(0, (start - first) / Layout.REFERENCE_BYTES);
        int until =
            (int) Math.min(space.objects().fields(holder), (end - first) / Layout.REFERENCE_BYTES);
        if (from < until) {
          visitor.visit(holder, from, until);
        }
      }
    }
  }

  /** A user's barrier can pass anything, and a collection trusts what is listed. */
  private int checked(int holder) {
    if (!space.isObject(holder)) {
      throw new IllegalArgumentException(
          Violation.name(Integer.toUnsignedLong(holder))
              + " cannot be remembered: there is no such object");
    }
    return holder;
  }

  private static long fieldIndex(int holder, int field) {
    return Layout.fieldOffset(holder, field) / Layout.REFERENCE_BYTES;
  }

  private static long cardIndex(int holder, int field) {
    return Layout.fieldOffset(holder, field) / CARD_BYTES;
  }
}
