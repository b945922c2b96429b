package dev.tricolor.lab.correctness.model;

import static dev.tricolor.lab.correctness.model.StateLayout.NULL;

import java.util.ArrayList;
import java.util.List;

/**
 * An operation that runs the barrier, with its arguments.
 *
 * @param access what a load has read, or what any other operation is to write
 * @param expected what a compare-and-set expects
 * @param source where a copy has read its value; for the others, the same as {@code access}
 */
record Operation(Move.Kind kind, FieldAccess access, int expected, FieldAccess source) {
  Operation(Move.Kind kind, FieldAccess access) {
    this(kind, access, NULL, access);
  }

  /** Every operation that a mutator could begin. */
  static List<Operation> all(StateLayout layout, Operations operations) {
    List<FieldAccess> accesses = new ArrayList<>();
    for (int holder = StateLayout.GLOBALS; holder < layout.references(); holder++) {
      for (int field = 0; field < layout.fields(holder); field++) {
        for (int value : layout.values()) {
          accesses.add(new FieldAccess(holder, field, value));
        }
      }
    }
    List<Operation> all = new ArrayList<>();
    for (FieldAccess access : accesses) {
      all.add(new Operation(Move.Kind.LOAD, access));
      all.add(new Operation(Move.Kind.STORE, access));
      if (operations == Operations.ALL && access.holder() != StateLayout.GLOBALS) {
        all.add(new Operation(Move.Kind.SWAP, access));
        for (int expected : layout.values()) {
          all.add(new Operation(Move.Kind.COMPARE_AND_SET, access, expected, access));
        }
        accesses.stream()
            .filter(from -> from.holder() != StateLayout.GLOBALS && from.value() == access.value())
            .forEach(from -> all.add(new Operation(Move.Kind.COPY, access, NULL, from)));
      }
    }
    return all;
  }

  Operation renamed(int[] names) {
    return new Operation(kind, access.renamed(names), names[expected], source.renamed(names));
  }
}
