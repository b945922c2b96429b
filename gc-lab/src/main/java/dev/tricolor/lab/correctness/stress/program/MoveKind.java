package dev.tricolor.lab.correctness.stress.program;

/** The kinds of move that {@link ReferenceMoves} makes with one slot and one place. */
enum MoveKind {
  /** Puts new objects into the place and the slot, where they are empty. */
  STOCK,
  /** Loads, and leaves the field as it is. */
  SHARE,
  /** Copies the reference to another place, so that two ways lead to one object. */
  ALIAS,
  /** Loads one place, and empties another without looking. */
  SHARE_AND_DROP,
  /** Stores null without looking. */
  DROP,
  /** Loads, and stores null. */
  TAKE,
  /** Loads, and stores a new object. */
  TAKE_AND_REFILL,
  /** Stores, and clears the slot. */
  PUT,
  /** Exchanges the field and the slot, by a load and a store. */
  TRADE,
  TRADE_WITH_GLOBAL,
  SWAP,
  COMPARE_AND_SET,
  /** Moves the reference from the place to another. */
  RESHELVE,
  /** Loads, and clears a range around the field. */
  TAKE_BY_CLEARING,
  /** Loads, and copies the range of a new object over the field. */
  TAKE_BY_COPYING,
  /** Loads, and copies a range from there to another place. */
  COPY_RANGE,
  /** Copies a range to another place, and clears it where it was. */
  MOVE_RANGE,
  /** Leaves the slot's object to a new one. */
  WRAP,
  /** Leaves the slot's object to a field of a new shelf, which stays in hand. */
  HOARD,
  /** Takes what the slot's object holds, and drops that object. */
  UNWRAP,
  /** Leaves the slot's object to a weak reference. */
  WEAKEN,
  /** Reads a weak reference. */
  REVIVE,
  /** Leaves the slot's object to another mutator, or receives one. */
  SEND,
  /** Leaves the slot's object to a new mutator, which exits soon. */
  SPAWN,
  /** Reads and writes payloads. */
  SCRIBBLE,
  /** Builds a small tree or list in the slot. */
  BUILD,
  /** Allocates, and drops what it has allocated. */
  LITTER,
  /** Blocks, pops, asks for a collection, or exits. */
  REST
}
