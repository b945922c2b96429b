package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.lua54.LuaAges;
import dev.tricolor.concurrent.internal.mark.MarkRoots;
import dev.tricolor.core.internal.object.ObjectList;

/** Looks for OLD1 objects in only half of the list that has them. */
final class Old1Skipped extends LuaAges {
  Old1Skipped(LuaAges sound) {
    super(sound);
  }

  @Override
  protected void rescanNewlyOld(MarkRoots roots, ObjectList objects) {
    var seen = new ObjectList();
    for (int i = 0; i < objects.size(); i++) {
      if (i < objects.size() / 2 || of(objects.get(i)) != Age.OLD1) {
        seen.add(objects.get(i));
      }
    }
    super.rescanNewlyOld(roots, seen);
  }
}
