package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.ObjectList;
import dev.tricolor.core.internal.space.Space;
import dev.tricolor.core.internal.verify.GraphVerifier;
import dev.tricolor.core.verify.Violation.Rule;

/**
 * Checks the heap without healing it. Before marking, each reference must lead to exactly one copy
 * of its object. When marking ends, each must be good, and its target live.
 */
final class ColorVerifier extends GraphVerifier {
  private final Colors colors;
  private final RelocationSet set;
  private final ObjectList copies;

  ColorVerifier(Space space, Colors colors, RelocationSet set, ObjectList copies) {
    super(space);
    this.colors = colors;
    this.set = set;
    this.copies = copies;
  }

  @Override
  protected int target(int stored) {
    int object = resolve(stored);
    if (isAfterMarking() && !colors.isGood(stored)) {
      noteReference(
          space.isObject(object) && space.isCondemned(object)
              ? Rule.BLACK_TO_WHITE
              : Rule.INVARIANT,
          object,
          "marking has ended, and the reference is still " + Colors.nameOf(stored));
    }
    return object;
  }

  @Override
  protected void checkWeakTarget(int weak) {
    requireObject(resolve(objects.weakTargetAcquire(weak)));
  }

  @Override
  protected void checkReference(int from, int target) {
    if (isAfterMarking() && space.isCondemned(target)) {
      noteReference(from == Layout.NULL ? Rule.UNMARKED_ROOT : Rule.BLACK_TO_WHITE, target, null);
    }
  }

  @Override
  protected void reached(int object) {
    if (isAfterMarking() && space.isCondemned(object)) {
      countLost();
    }
  }

  @Override
  protected void afterRoots() {
    if (isAfterMarking()) {
      space.forEachObject(
          object -> {
            if (!isReached(object) && !space.isCondemned(object)) {
              countFloating(object);
            }
          });
    }
    for (int i = 0; i < copies.size(); i += 2) {
      int winner = set.forward(copies.get(i));
      int copy = copies.get(i + 1);
      if (copy != winner && space.isObject(copy) && isReached(copy)) {
        noteObject(
            Rule.INVARIANT,
            copy,
            "it is in use, though the forwarding table names " + name(winner) + " as the one copy");
      }
    }
    copies.clear();
  }

  /** It runs before the first pause changes the good colour, and in the second. */
  private boolean isAfterMarking() {
    return !colors.isRemappedGood();
  }

  private int resolve(int stored) {
    int address = Colors.address(stored);
    if (colors.isGood(stored) || Colors.of(stored) == Colors.REMAPPED) {
      return address;
    }
    int copy = set.forward(address);
    if (copy == Layout.NULL) {
      noteReference(
          Rule.STALE,
          address,
          "its span was relocated, and the forwarding table has no entry for it");
    } else if (!isAfterMarking() && Colors.of(stored) != colors.marked()) {
      noteReference(
          Rule.STALE,
          address,
          "it is " + Colors.nameOf(stored) + ", so the last marking did not heal it");
    }
    return copy;
  }
}
