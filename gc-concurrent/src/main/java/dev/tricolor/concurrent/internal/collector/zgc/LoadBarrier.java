package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Space;

/** What a bad reference leads to. Mutators and markers both ask, and both heal its field. */
final class LoadBarrier {
  private final Space space;
  private final Colors colors;
  private final RelocationSet set;
  private final Healing healing;

  LoadBarrier(Space space, Colors colors, RelocationSet set, Healing healing) {
    this.space = space;
    this.colors = colors;
    this.set = set;
    this.healing = healing;
  }

  Colors colors() {
    return colors;
  }

  /** A mutator has read a bad reference, and the collector may get far before it goes on. */
  void sawBad() {
    healing.reachWindow();
  }

  /** Without moving anything. Only a marked colour can be older than the last relocation. */
  int remap(int bad) {
    return Colors.of(bad) == Colors.REMAPPED ? bad : set.forward(Colors.address(bad));
  }

  /**
   * Between the start of marking and that of relocation. What is born in this cycle counts as live.
   */
  boolean isUnmarked(int object) {
    return !space.marks().isMarked(object) && space.isCondemned(object);
  }

  /** Returns the object. */
  int heal(long fieldOffset, int bad, int object) {
    healing.heal(fieldOffset, bad, colors.paint(object));
    return object;
  }

  /**
   * Once marking has ended, only a weak reference can be bad. It is cleared if its target is dead.
   */
  int healWeak(long fieldOffset, int bad) {
    int object = remap(bad);
    return heal(fieldOffset, bad, isUnmarked(object) ? Layout.NULL : object);
  }
}
