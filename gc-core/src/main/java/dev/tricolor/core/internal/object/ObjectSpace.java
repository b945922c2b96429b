package dev.tricolor.core.internal.object;

import dev.tricolor.core.internal.memory.Memory;

/** Reads and writes the objects in an arena. It runs no barrier. */
public final class ObjectSpace {

  // As a header, this is a free slot with a negative number of fields.
  private static final long POISON = 0xDCDC_DCDC_DCDC_DCDCL;

  private final Memory memory;

  public ObjectSpace(Memory memory) {
    this.memory = memory;
  }

  public Memory memory() {
    return memory;
  }

  /** Makes an object out of a zeroed slot. */
  public void initialize(int object, Kind kind, int fields, int payloadBytes) {
    setHeader(object, ObjectHeader.of(kind, fields, payloadBytes));
  }

  public void setHeader(int object, long header) {
    memory.putLong(Layout.bytes(object), header);
  }

  public long header(int object) {
    return memory.getLong(Layout.bytes(object));
  }

  public int fields(int object) {
    return ObjectHeader.fields(memory.getLong(Layout.bytes(object)));
  }

  /** With its header. */
  public long bytes(int object) {
    return Layout.bytes(ObjectHeader.granules(header(object)));
  }

  public int payloadBytes(int object) {
    return ObjectHeader.payloadBytes(header(object));
  }

  public Kind kind(int object) {
    return ObjectHeader.kind(header(object));
  }

  /**
   * For markers. They reach the target's header and mark only through the value read, and that
   * dependency orders them after {@link #writeRelease} on every processor that the JDK supports.
   */
  public int readPlain(long fieldOffset) {
    return memory.getInt(fieldOffset);
  }

  public int readAcquire(int holder, int field) {
    return memory.getIntAcquire(Layout.fieldOffset(holder, field));
  }

  /** Release, or a reader could find a new object before its header, zeroes and mark. */
  public void writeRelease(int holder, int field, int value) {
    memory.putIntRelease(Layout.fieldOffset(holder, field), value);
  }

  public int exchange(int holder, int field, int value) {
    return memory.exchangeInt(Layout.fieldOffset(holder, field), value);
  }

  public int compareAndExchange(int holder, int field, int expected, int value) {
    return memory.compareAndExchangeInt(Layout.fieldOffset(holder, field), expected, value);
  }

  /** A weak object has no fields, so its payload starts where field 0 would. */
  public int weakTargetAcquire(int weak) {
    return readAcquire(weak, 0);
  }

  public void setWeakTargetRelease(int weak, int target) {
    writeRelease(weak, 0, target);
  }

  /** Weak objects form a list through the second word of their payloads. */
  public int nextWeak(int weak) {
    return memory.getInt(Layout.fieldOffset(weak, 1));
  }

  public void setNextWeak(int weak, int next) {
    memory.putInt(Layout.fieldOffset(weak, 1), next);
  }

  public long readPayload(int object, int offset) {
    return memory.getLong(Layout.fieldOffset(object, fields(object)) + offset);
  }

  public void writePayload(int object, int offset, long value) {
    memory.putLong(Layout.fieldOffset(object, fields(object)) + offset, value);
  }

  /** The two may overlap. */
  public void copy(int object, int to, int granules) {
    memory.copy(Layout.bytes(object), Layout.bytes(to), Layout.bytes(granules));
  }

  public void zero(int start, int granules) {
    memory.zero(Layout.bytes(start), Layout.bytes(granules));
  }

  /** Makes any use of what was here fail quickly. */
  public void poison(int start, int granules) {
    memory.fill(Layout.bytes(start), Layout.bytes(granules), POISON);
  }

  /** Returns the bytes that the system took. */
  public long release(int start, int granules) {
    return memory.release(Layout.bytes(start), Layout.bytes(granules));
  }
}
