package dev.tricolor.lab.correctness.model;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;

/** The numbers that a barrier is shown for the model's references and fields. */
record Numbering(List<Long> addresses, int firstField) {
  static Numbering plain(StateLayout layout) {
    return new Numbering(LongStream.range(0, layout.references()).boxed().toList(), 0);
  }

  /** Scatters the objects over the 32 bits that a real reference has. */
  static Numbering scattered(StateLayout layout, Random random) {
    LongStream objects = random.longs(1, 1L << 32).distinct().limit(layout.references() - 1);
    return new Numbering(LongStream.concat(LongStream.of(0), objects).boxed().toList(), 0);
  }

  Numbering withFirstField(int first) {
    return new Numbering(addresses, first);
  }

  long address(int reference) {
    return addresses.get(reference);
  }

  /** Negative for a number that is no object's address. */
  int reference(long address) {
    return addresses.indexOf(address);
  }
}
