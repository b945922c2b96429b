package dev.tricolor.concurrent.internal.collector.zgc;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.object.Marks;

/** What a bad reference leads to. Mutators and markers both ask, and both heal its field. */
final class LoadBarrier {
  private final Marks marks;
  private final Colors colors;
  private final RelocationSet set;
  private final Healing healing;

  LoadBarrier(Marks marks, Colors colors, RelocationSet set, Healing healing) {
    this.marks = marks;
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
    return heal(fieldOffset, bad, marks.isMarked(object) ? object : Layout.NULL);
  }
}
