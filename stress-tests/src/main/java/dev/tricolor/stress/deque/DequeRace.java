package dev.tricolor.stress.deque;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.tricolor.stress.Race;
import dev.tricolor.stress.Stagger;
import java.util.Arrays;
import org.openjdk.jcstress.annotations.Outcome;

/** An owner and a thief on one deque. Each entry that is pushed must come out exactly once. */
@Outcome(id = "KEPT", expect = ACCEPTABLE, desc = "The owner got every entry, once.")
@Outcome(id = "STOLEN", expect = ACCEPTABLE, desc = "The thief got some, and the owner the rest.")
public abstract class DequeRace extends Race {
  private static final int MOST_ENTRIES = 4;

  // Entry n is 1 << 4n, so each hexadecimal digit of a sum counts one entry.
  private static final int DIGIT_BITS = 4;

  private final RacedDeque deque;
  private int pushed;
  private long kept;
  private long stolen;

  enum Ending {
    KEPT,
    STOLEN,
    DOUBLED,
    LOST
  }

  DequeRace(RacedDeque deque, int entries) {
    this.deque = deque;
    push(entries);
  }

  final void push(int count) {
    long[] entries = new long[count];
    Arrays.setAll(entries, i -> 1L << (DIGIT_BITS * pushed++));
    deque.push(entries);
  }

  final void pop(int count) {
    long[] into = new long[count];
    Stagger.briefly();
    kept += sum(into, deque.pop(into));
  }

  final void steal(int attempts) {
    long taken = 0;
    Stagger.briefly();
    for (int i = 0; i < attempts; i++) {
      taken += deque.steal();
    }
    stolen = taken;
  }

  final void stealHalf() {
    long[] into = new long[MOST_ENTRIES];
    Stagger.briefly();
    stolen = sum(into, deque.stealHalf(into));
  }

  /** Gives the owner whatever is left, and counts. */
  final Ending ending() {
    long[] into = new long[MOST_ENTRIES];
    long all = kept + stolen + sum(into, deque.pop(into));
    for (int count; (count = deque.recover(into)) > 0; ) {
      all += sum(into, count);
    }
    boolean doubled = false;
    for (int entry = 0; entry < pushed; entry++) {
      long times = (all >>> (DIGIT_BITS * entry)) % (1 << DIGIT_BITS);
      if (times == 0) {
        return Ending.LOST;
      }
      doubled |= times > 1;
    }
    if (doubled) {
      return Ending.DOUBLED;
    }
    return stolen == 0 ? Ending.KEPT : Ending.STOLEN;
  }

  private static long sum(long[] entries, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += entries[i];
    }
    return sum;
  }
}
