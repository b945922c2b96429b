package dev.tricolor.concurrent;

import java.util.function.Consumer;

/**
 * A register machine over the heap. References live in the slots of its stack, numbered from 0, and
 * operations name slots, so no address ever leaves it and the roots are exact.
 *
 * <p>Every operation that touches the heap starts with a safepoint. Fields and globals have the
 * barrier; slots have none. A bad slot, field or offset throws {@link IndexOutOfBoundsException},
 * and a null holder throws {@link NullPointerException}.
 */
public interface Mutator extends AutoCloseable {
  /** The most slots that one stack holds. */
  int MAX_SLOTS = 1 << 26;

  /** Adds null slots to the top of the stack, and returns the number of the first. */
  int push(int slots);

  /** Drops slots from the top of the stack. */
  void pop(int slots);

  void move(int to, int from);

  void clear(int slot);

  boolean isNull(int slot);

  boolean isSame(int slot, int other);

  /**
   * Puts a new object into a slot, with null fields and a zeroed payload.
   *
   * @throws HeapFullException if there is no room even after a full collection
   */
  void allocate(int to, int fields, int payloadBytes);

  /** Puts a new weak reference to the object in {@code target} into a slot. */
  void allocateWeak(int to, int target);

  /** How many reference fields the object in this slot has. */
  int fields(int holder);

  int payloadBytes(int holder);

  long readLong(int holder, int payloadOffset);

  void writeLong(int holder, int payloadOffset, long value);

  void load(int to, int holder, int field);

  /** Loads a weak reference's target, or null if that has been collected. */
  void loadWeak(int to, int weak);

  void store(int holder, int field, int from);

  void storeNull(int holder, int field);

  /** Atomically exchanges a field and a slot. */
  void swap(int holder, int field, int slot);

  /**
   * Atomically stores {@code from} if the field equals {@code expected}. If it does not, the slot
   * {@code expected} receives what the field held.
   */
  boolean compareAndSet(int holder, int field, int expected, int from);

  /** Copies fields as if one by one, and correctly when the ranges overlap. */
  void copyRange(int source, int sourceField, int target, int targetField, int length);

  void clearRange(int holder, int field, int length);

  void loadGlobal(int to, int global);

  void storeGlobal(int global, int from);

  Mailbox mailbox();

  /** Sends a slot's reference to another mutator, unless its mailbox is full or closed. */
  boolean send(Mailbox to, int from);

  /** Takes the oldest reference from this mutator's mailbox, if there is one. */
  boolean receive(int to);

  /**
   * Runs {@code body} as a new mutator on a new thread. Its stack starts with copies of the {@code
   * arguments} slots, and it exits when the body returns.
   */
  Mailbox spawn(Consumer<Mutator> body, int... arguments);

  /** Lets a pending pause happen. For long stretches that do not touch the heap. */
  void safepoint();

  /** Runs code that may wait and does not use this mutator. The collector goes on without it. */
  void blocking(Runnable wait);

  /** Returns when a cycle that started after this call has finished sweeping. */
  void collect();

  /** Exits: the stack and the mailbox are roots no more. */
  @Override
  void close();
}
