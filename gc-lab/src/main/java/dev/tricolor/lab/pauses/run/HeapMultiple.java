package dev.tricolor.lab.pauses.run;

import dev.tricolor.concurrent.HeapConfig;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.Optional;

/** A heap that is so many times the workload's peak live bytes, which the collector then fills. */
public record HeapMultiple(double heapMultiple, long peakLiveBytes) {
  /** Sizes a heap that so far has its default capacity, the most that can be filled here. */
  public HeapConfig size(HeapConfig unsized) {
    if (bytes() > unsized.capacity()) {
      throw new BadInputException(
          Quantities.format(
              "--heap %s, and %s can fill at most %s on this machine",
              describe(), unsized.collector(), Quantities.bytes((double) unsized.capacity())));
    }
    try {
      return unsized.toBuilder()
          .capacity(Math.max(HeapConfig.MIN_CAPACITY, bytes()))
          .fillCapacity(true)
          .build();
    } catch (IllegalArgumentException mistake) {
      throw new BadInputException("--heap " + describe() + ": " + mistake.getMessage(), mistake);
    }
  }

  String describe() {
    return Quantities.format(
        "%s of a peak of %s live is %s",
        Quantities.multiple(heapMultiple),
        Quantities.bytes((double) peakLiveBytes),
        Quantities.bytes(heapMultiple * peakLiveBytes));
  }

  Optional<String> warning() {
    return bytes() >= HeapConfig.MIN_CAPACITY
        ? Optional.empty()
        : Optional.of(
            Quantities.format(
                "the heap is really %.1fx, since none is smaller than %s. Use a larger workload",
                (double) HeapConfig.MIN_CAPACITY / peakLiveBytes,
                Quantities.bytes((double) HeapConfig.MIN_CAPACITY)));
  }

  private long bytes() {
    return (long) Math.ceil(heapMultiple * peakLiveBytes);
  }
}
