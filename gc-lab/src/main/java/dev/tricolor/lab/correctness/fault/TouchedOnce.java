package dev.tricolor.lab.correctness.fault;

import dev.tricolor.concurrent.internal.collector.lua54.LuaAges;

/** A touched holder is old again after one minor, though what it holds is then only a survival. */
final class TouchedOnce extends LuaAges {
  TouchedOnce(LuaAges sound) {
    super(sound);
  }

  @Override
  protected boolean advanceTouched(int holder) {
    set(holder, Age.TOUCHED2);
    return super.advanceTouched(holder);
  }
}
