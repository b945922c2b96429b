package dev.tricolor.lab.correctness.fault;

import dev.tricolor.core.internal.object.Layout;
import dev.tricolor.core.internal.space.Forwarding;

/**
 * Claims an object by saying that it has moved. A rival then takes the address that is not there
 * yet.
 */
final class FlagBeforeAddress extends Forwarding {
  FlagBeforeAddress(Forwarding sound) {
    super(sound);
  }

  @Override
  public boolean tryClaim(int object, long header) {
    long unfinished = (long) object << Integer.SIZE | MOVED;
    return memory.compareAndExchangeLong(Layout.bytes(object), header, unfinished) == header;
  }
}
