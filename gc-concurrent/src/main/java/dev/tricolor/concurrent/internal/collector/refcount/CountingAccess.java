package dev.tricolor.concurrent.internal.collector.refcount;

import dev.tricolor.concurrent.internal.mutator.Access;
import dev.tricolor.concurrent.internal.mutator.Access.Passage;
import dev.tricolor.concurrent.internal.work.TraceTally;
import dev.tricolor.core.internal.object.ObjectSpace;

/** One mutator's counting. Whatever it returns has a count, which is the caller's to release. */
final class CountingAccess implements Access {
  private final CountedHeap heap;
  private final ObjectSpace objects;
  private final CountedFields fields;
  private final Cascade cascade;
  private final YoungObjects young;
  private final TraceTally tally;

  private long hits;

  CountingAccess(
      CountedHeap heap,
      CountedFields fields,
      Cascade cascade,
      YoungObjects young,
      TraceTally tally) {
    this.heap = heap;
    this.objects = heap.space().objects();
    this.fields = fields;
    this.cascade = cascade;
    this.young = young;
    this.tally = tally;
  }

  @Override
  public int load(int holder, int field) {
    return fields.load(holder, field);
  }

  @Override
  public void store(int holder, int field, int value) {
    fields.retain(value);
    storeInRange(holder, field, value);
  }

  /** The value has just been loaded, so the field takes over that count. */
  @Override
  public void storeInRange(int holder, int field, int value) {
    hits++;
    fields.put(holder, field, value);
  }

  /** The slot and the field trade their counts too. */
  @Override
  public int exchange(int holder, int field, int value) {
    return objects.exchange(holder, field, value);
  }

  @Override
  public int compareAndExchange(int holder, int field, int expected, int value) {
    hits++;
    return fields.compareAndExchange(holder, field, expected, value);
  }

  @Override
  public void born(int object) {
    boolean hasFields = objects.fields(object) > 0;
    heap.counts().born(object, hasFields);
    cascade.born(hasFields);
    if (hasFields) {
      young.add(0, object);
    }
  }

  @Override
  public void passed(Passage passage, int reference) {
    if (passage == Passage.SENT || passage == Passage.SPAWNED) {
      fields.retain(reference);
    }
  }

  @Override
  public void retain(int object) {
    fields.retain(object);
  }

  @Override
  public void release(int object) {
    cascade.release(object);
  }

  @Override
  public void flush() {

    cascade.flush();
    tally.barrierHits.addAndGet(hits);

    hits = 0;
  }
}
