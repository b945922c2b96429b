package dev.tricolor.core.internal.object;

/** The two header bits that say what a slot holds. */
public enum Kind {
  /** No object: the slot is zeroed or poisoned. */
  FREE,
  ORDINARY,
  /** Keeps its target in the payload, where no marker looks. */
  WEAK,
  /** Has no barrier, and is scanned again in the last pause. */
  UNPROTECTED
}
