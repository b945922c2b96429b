package dev.tricolor.stress.deque;

/** What the races do to a deque, so that the shipped one and a broken one run the same actors. */
public interface RacedDeque {
  /** The owner adds entries. Those that do not fit are spilled. */
  void push(long... entries);

  /** The owner takes as many of the newest entries as {@code into} holds, and says how many. */
  int pop(long[] into);

  /** A thief takes the oldest entry, or gets {@code GrayDeque.NOTHING}. */
  long steal();

  /** A thief takes the older half, and says how many that was. */
  int stealHalf(long[] into);

  /** Takes some spilled entries back, and says how many. */
  int recover(long[] into);
}
