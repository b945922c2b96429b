package dev.tricolor.lab.correctness.bytecode;

import java.lang.classfile.TypeKind;

/** Where a value in a barrier's code comes from, which decides what may be done with it. */
enum Origin {
  /** Null, or nothing has reached this place yet. */
  NONE,
  /** The long 0, which is both a number and the null reference. */
  ZERO,
  /** Made from constants and from answers that the model varies in full, such as colours. */
  PLAIN,
  /**
   * A Java object made by this run of a hook or an initialiser, so writing to it keeps no state.
   */
  FRESH,
  HOLDER,
  /** Any reference of the heap, or null. */
  REFERENCE,
  /** The field number that the hook was given. */
  FIELD,
  /** Which of two references is the greater. It may only be tested for equality. */
  ORDER,
  /** Anything else. It may be passed around, but nothing may depend on it. */
  UNKNOWN;

  /** What a field or an array's element holds before it is written. */
  static Origin initial(TypeKind type) {
    return switch (type) {
      case LONG -> ZERO;
      case REFERENCE -> NONE;
      default -> PLAIN;
    };
  }

  Origin or(Origin other) {
    if (this == other || other == NONE) {
      return this;
    }
    if (this == NONE) {
      return other;
    }
    if (isReference() && other.isReference()) {
      return REFERENCE;
    }
    if ((this == ORDER && other.isPlain()) || (other == ORDER && isPlain())) {
      return ORDER;
    }
    return isPlain() && other.isPlain() ? PLAIN : UNKNOWN;
  }

  boolean isPlain() {
    return this == NONE || this == ZERO || this == PLAIN || this == FRESH;
  }

  boolean isReference() {
    return this == NONE || this == ZERO || this == HOLDER || this == REFERENCE;
  }

  boolean is(Origin wanted) {
    return this == NONE || this == wanted;
  }

  /** The same value, as a later hook may find it. */
  Origin aged() {
    return this == FRESH ? PLAIN : this;
  }

  /** What code does if it computes with a value that is not plain, or branches on it. */
  String misuse() {
    return switch (this) {
      case FIELD -> "looks at field numbers";
      case HOLDER, REFERENCE, ORDER -> "looks at the numeric values of references";
      default -> "uses a value that may come from an address or a field number";
    };
  }
}
