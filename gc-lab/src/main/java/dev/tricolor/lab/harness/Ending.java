package dev.tricolor.lab.harness;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tricolor.concurrent.HeapFullException;
import dev.tricolor.concurrent.ViolationException;
import dev.tricolor.core.verify.Violation;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Outcome;
import dev.tricolor.lab.result.Quantities;
import dev.tricolor.lab.workload.source.UserCode;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/**
 * Why a run ended.
 *
 * @param error what went wrong, in words
 */
public record Ending(
    @JsonIgnore Outcome outcome,
    boolean interrupted,
    long lostObjects,
    @Nullable Violation violation,
    @Nullable String error) {

  /**
   * Reads the failure that stopped a heap.
   *
   * @param mayBeCorrupt whether a live object could have been freed with no verifier to see it
   */
  public static Ending of(@Nullable Throwable failure, boolean mayBeCorrupt, boolean interrupted) {
    if (failure == null) {
      return new Ending(Outcome.DONE, interrupted, 0, null, null);
    }
    if (failure instanceof BadInputException mistake) {
      throw mistake;
    }
    if (failure instanceof ViolationException found) {
      Violation violation = found.violation();
      if (violation.lostObjects() == 0) {
        return new Ending(Outcome.VIOLATION, interrupted, 0, violation, violation.describe() + ".");
      }
      String lost = Quantities.count(violation.lostObjects(), "object");
      return new Ending(
          Outcome.VIOLATION,
          interrupted,
          violation.lostObjects(),
          violation,
          violation.describe() + ". Going on would have lost " + lost + "; nothing was freed.");
    }
    if (failure instanceof HeapFullException full) {
      return new Ending(Outcome.HEAP_FULL, interrupted, 0, null, describe(full));
    }
    if (failure instanceof OutOfMemoryError exhausted) {
      throw String.valueOf(exhausted.getMessage()).contains("native thread")
          ? new BadInputException(
              "the system refused another thread: " + exhausted.getMessage(), exhausted)
          : BadInputException.tooLarge("the run", exhausted);
    }
    if (mayBeCorrupt) {
      return new Ending(
          Outcome.VIOLATION,
          interrupted,
          0,
          null,
          "the heap is corrupt, so the barrier lost an object. Run with --verify to see which. The symptom: "
              + failure);
    }
    if (UserCode.threw(failure)) {
      throw new BadInputException("your code threw " + UserCode.describe(failure), failure);
    }
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return new Ending(
        Outcome.BUG,
        interrupted,
        0,
        null,
        "this is a bug in Tricolor. Please report it with the command and this trace.\n" + trace);
  }

  public static String describe(HeapFullException full) {
    String sizes =
        Quantities.format(
            "no room for %s more, with %s live in a heap of %s",
            bytes(full.requestedBytes()), bytes(full.liveBytes()), bytes(full.capacityBytes()));
    if (!full.isFragmented()) {
      String reserve =
          full.reserveBytes() == 0
              ? ""
              : ", of which " + bytes(full.reserveBytes()) + " is kept empty to copy into";
      return "the heap is full: " + sizes + reserve + ". Raise --heap.";
    }
    String cause =
        full.freeBytes() >= full.requestedBytes()
            ? Quantities.format(
                "%s is free, but the largest free run is %s",
                bytes(full.freeBytes()), bytes(full.largestFreeBytes()))
            : Quantities.format(
                "Objects of other sizes hold %s of spans, which they leave partly empty, and the largest free run is %s",
                bytes(full.capacityBytes() - full.freeBytes()), bytes(full.largestFreeBytes()));
    return "the heap is full through fragmentation: " + sizes + ". " + cause + ". Raise --heap.";
  }

  private static String bytes(long bytes) {
    return Quantities.bytes((double) bytes);
  }
}
