package dev.tricolor.lab.workload.graph;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A list of ints that grows a page at a time. A list that doubles its array needs up to three times
 * its content at the moment of copying, and for a heap dump that moment sets the memory needed.
 */
public final class IntColumn {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int MAX_SIZE = 2_000_000_000;

  private int[][] pages = new int[1][];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return pages[index >> PAGE_BITS][index & (PAGE - 1)];
  }

  public void set(int index, int value) {
    pages[index >> PAGE_BITS][index & (PAGE - 1)] = value;
  }

  public void add(int value) {
    if (size == MAX_SIZE) {
      throw new BadInputException(
          Quantities.format("more than the limit of %,d objects or references", MAX_SIZE));
    }
    if (size % PAGE == 0) {
      int page = size >> PAGE_BITS;
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = new int[PAGE];
    }
    set(size++, value);
  }

  void replaceAll(IntUnaryOperator change) {
    for (int index = 0; index < size; index++) {
      set(index, change.applyAsInt(get(index)));
    }
  }

  int[] toArray() {
    int[] array = new int[size];
    Arrays.setAll(array, this::get);
    return array;
  }
}
