package dev.tricolor.lab.correctness.check;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.bytecode.Doubt;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.correctness.model.Step;
import dev.tricolor.lab.correctness.model.Story;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the searches for one question found.
 *
 * @param conclusion the verdict in words, with its bounds
 * @param finished the bounds within which nothing is lost
 * @param doubts why the barrier cannot be called safe, whatever the search finds
 * @param start how a loss begins: the heap after the first pause
 * @param trace a shortest way from there to the loss; empty without one
 */
public record Finding(
    String barrier,
    StackPolicy stacks,
    MemoryModel memory,
    Verdict verdict,
    long states,
    String conclusion,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<Bounds> finished,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<Doubt> doubts,
    @Nullable Step start,
    List<Step> trace) {

  /** The heading of its column in a table of verdicts. */
  public String column() {
    return stacks + "/" + memory;
  }

  /** Whether nothing is lost within these bounds. */
  boolean covers(Bounds bounds) {
    return finished.stream().anyMatch(done -> done.covers(bounds));
  }

  /** The counterexample. It has no steps unless the verdict is a loss. */
  public Story story() {
    return new Story(
        "%s: %s, stacks %s, %s".formatted(verdict, barrier, stacks, memory),
        conclusion,
        Stream.concat(Stream.ofNullable(start), trace.stream()).toList());
  }
}
