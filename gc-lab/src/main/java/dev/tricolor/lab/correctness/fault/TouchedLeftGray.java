package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.lua54.LuaAges;

/** A holder leaves the list gray. The barrier fires only for black ones, so it never comes back. */
final class TouchedLeftGray extends LuaAges {
  TouchedLeftGray(LuaAges sound) {
    super(sound);
  }

  @Override
  protected boolean advanceTouched(int holder) {
    boolean staysListed = super.advanceTouched(holder);
    if (!staysListed) {
      marks.makeGray(holder);
    }
    return staysListed;
  }
}
