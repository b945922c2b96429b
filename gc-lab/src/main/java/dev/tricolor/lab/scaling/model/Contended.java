package dev.tricolor.lab.scaling.model;

/** A word that markers update one at a time, and whose cache line must travel between them. */
final class Contended {
  private final long transfer;
  private int owner;
  private long freeAt;

  Contended(int owner, long transfer) {
    this.owner = owner;
    this.transfer = transfer;
  }

  /** Returns when an update that a marker starts now is done. */
  long update(int marker, long now) {
    if (marker != owner) {
      owner = marker;
      freeAt = Math.max(now, freeAt) + transfer;
    }
    return Math.max(now, freeAt);
  }

  /** The same for several updates in a row, which take this much longer than one. */
  long updateFor(long picos, int marker, long now) {
    long first = update(marker, now);
    freeAt = picos == 0 ? freeAt : first + picos;
    return first + picos;
  }
}
