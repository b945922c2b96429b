package dev.tricolor.lab.workload;

/** The kinds of move that a {@link ReferenceMoves} makes with one slot and one field. */
enum MoveKind {
  /** Loads, and leaves the field as it is. */
  SHARE,
  /** Loads all of one holder's fields, and empties another holder without looking. */
  SHARE_AND_DROP,
  /** Loads, and stores null. */
  TAKE,
  /** Stores, and clears the slot. */
  PUT,
  /** Exchanges the field and the slot, by a load and a store. */
  TRADE,
  TRADE_WITH_GLOBAL,
  /** Exchanges all of a holder's fields with as many slots, each atomically. */
  SWAP,
  COMPARE_AND_SET,
  /** Loads, and clears a range around the field. */
  TAKE_BY_CLEARING,
  /** Copies a range to another holder, and clears it where it was. */
  MOVE_RANGE,
  /** Leaves the slot's object to a new one. */
  WRAP,
  /** Leaves the slot's object to a weak reference, or reads one. */
  WEAKEN,
  /** Leaves the slot's object to another mutator, or receives one. */
  SEND,
  /** Leaves the slot's object to a new mutator, which exits soon. */
  SPAWN,
  /** Blocks, polls, or asks for a collection. */
  REST
}
