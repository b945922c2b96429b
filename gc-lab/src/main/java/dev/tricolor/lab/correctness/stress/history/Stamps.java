package dev.tricolor.lab.correctness.stress.history;

/**
 * The first word of a generated object's payload says which object it is, wherever it has moved.
 */
public final class Stamps {
  private static final long TAG = 0x7C01_02A5;

  private Stamps() {}

  public static long of(int id) {
    return TAG << Integer.SIZE | id;
  }

  /** 0 if the word is no stamp. */
  public static int idIn(long word) {
    return word >>> Integer.SIZE == TAG ? Math.max(0, (int) word) : 0;
  }

  public static String name(int id) {
    return "object #" + id;
  }
}
