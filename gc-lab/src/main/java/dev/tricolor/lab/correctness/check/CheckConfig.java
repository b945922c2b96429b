package dev.tricolor.lab.correctness.check;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import dev.tricolor.core.barrier.StackPolicy;
import dev.tricolor.lab.correctness.model.MemoryModel;
import dev.tricolor.lab.door.Labels;
import dev.tricolor.lab.harness.NamedBarrier;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings of {@code check}. A barrier, stack policy or memory of null means each in turn.
 *
 * @param newborn the colour of an object that is born during marking
 * @param widen whether the bounds are only where the search starts
 * @param brief whether widening stops at the bounds that decide the catalogue
 */
public record CheckConfig(
    @Nullable NamedBarrier barrier,
    @Nullable StackPolicy stacks,
    @Nullable MemoryModel memory,
    @JsonIgnore Color newborn,
    @JsonUnwrapped Bounds bounds,
    boolean widen,
    @JsonIgnore boolean brief,
    long timeLimitMs,
    long maxStates) {

  public CheckConfig {
    if (timeLimitMs < 1) {
      throw new BadInputException("--time-limit must be at least 1ms");
    }
    if (maxStates < 1 || maxStates > SearchBudget.MAX_STATES) {
      throw new BadInputException(
          "--max-states must be from 1 to " + Quantities.count(SearchBudget.MAX_STATES));
    }
  }

  @JsonProperty
  String allocate() {
    return Labels.of(newborn);
  }

  public Widening widening() {
    if (!widen) {
      return Widening.none(bounds);
    }
    Widening whole = Widening.upTo(bounds.operations(), bounds.cycles());
    return brief ? whole.briefly() : whole;
  }

  public List<Question> questions() {
    List<NamedBarrier> catalogue =
        Stream.of(BuiltInBarrier.values()).map(NamedBarrier::of).toList();
    List<Question> questions = new ArrayList<>();
    for (NamedBarrier named : chosen(barrier, catalogue)) {
      for (StackPolicy policy : chosen(stacks, List.of(StackPolicy.values()))) {
        for (MemoryModel model : chosen(memory, List.of(MemoryModel.values()))) {
          questions.add(new Question(named, policy, model, newborn));
        }
      }
    }
    return questions;
  }

  private static <T> List<T> chosen(@Nullable T choice, List<T> all) {
    return choice == null ? all : List.of(choice);
  }
}
