package dev.tricolor.concurrent.internal.collector.refcount;

/** Which of CPython's three generations a collection takes, with all that are younger. */
final class Generations {
  static final int OLDEST = 2;

  /** A generation is due after more than this many collections of the one below. */
  private static final int YOUNGER_COLLECTIONS = 10;

  private int sinceMiddle;
  private int sinceOldest;
  private long oldObjects;
  private long newcomers;

  /**
   * The oldest also waits until it has grown by a quarter, or building a heap would be quadratic.
   */
  int due() {
    if (sinceOldest > YOUNGER_COLLECTIONS && newcomers >= oldObjects / 4) {
      return OLDEST;
    }
    return sinceMiddle > YOUNGER_COLLECTIONS ? 1 : 0;
  }

  void collected(int generation, long survivors) {
    sinceMiddle = generation == 0 ? sinceMiddle + 1 : 0;
    if (generation == 1) {
      sinceOldest++;
      newcomers += survivors;
    } else if (generation == OLDEST) {
      sinceOldest = 0;
      newcomers = 0;
      oldObjects = survivors;
    }
  }
}
