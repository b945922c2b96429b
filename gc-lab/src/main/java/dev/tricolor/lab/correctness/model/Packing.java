package dev.tricolor.lab.correctness.model;

import java.util.stream.IntStream;

/** Squeezes a state into a few words, giving each cell only the bits that it needs. */
public final class Packing {
  private final StateLayout layout;
  private final int[] word;
  private final int[] shift;
  private final int[] mask;

  public Packing(StateLayout layout) {
    this.layout = layout;
    word = new int[layout.cells()];
    shift = new int[layout.cells()];
    mask = new int[layout.cells()];
    int words = 0;
    int used = 0;
    for (int cell = 0; cell < layout.cells(); cell++) {
      int bits = bitsOf(layout.content(cell));
      if (used + bits > Long.SIZE) {
        words++;
        used = 0;
      }
      word[cell] = words;
      shift[cell] = used;
      mask[cell] = (1 << bits) - 1;
      used += bits;
    }
  }

  public int words() {
    return word[word.length - 1] + 1;
  }

  public long[] pack(State state) {
    long[] packed = new long[words()];
    for (int cell = 0; cell < word.length; cell++) {
      packed[word[cell]] |= (long) state.cells[cell] << shift[cell];
    }
    return packed;
  }

  public State unpack(long[] packed) {
    var state = new State(layout);
    for (int cell = 0; cell < word.length; cell++) {
      state.cells[cell] = (int) (packed[word[cell]] >>> shift[cell]) & mask[cell];
    }
    return state;
  }

  private int bitsOf(StateLayout.Content content) {
    IntStream objects = IntStream.range(StateLayout.GLOBALS, layout.references());
    return switch (content) {
      case FLAG -> 1;
      case COLOR -> 2;
      case PHASE -> 3;
      case FIELD_NUMBER -> bitsToHold(objects.map(layout::fields).max().orElseThrow());
      case REFERENCE -> bitsToHold(objects.max().orElseThrow());
      case POINT -> BarrierProgram.POINT_BITS;
    };
  }

  private static int bitsToHold(int highest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(highest);
  }
}
