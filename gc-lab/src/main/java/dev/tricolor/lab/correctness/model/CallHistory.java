package dev.tricolor.lab.correctness.model;

import dev.tricolor.core.barrier.Color;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An operation, the calls that it has made so far, and their answers. A barrier keeps no state, so
 * this decides what it does next.
 */
record CallHistory(Operation operation, List<Call> calls, List<Integer> answers) {
  private static final int WHITE = State.COLORS.indexOf(Color.WHITE);

  CallHistory(Operation operation) {
    this(operation, List.of(), List.of());
  }

  CallHistory after(Call call, int answer) {
    return new CallHistory(operation, append(calls, call), append(answers, answer));
  }

  /** Every answer that the next call could get in some heap, whatever other threads do. */
  int[] possibleAnswers(Call next, StateLayout layout) {
    if (next.isAnsweredByReference()) {
      return layout.values();
    }
    if (next.kind() == Call.Kind.STACK_SCANNED) {
      return calls.contains(next) ? new int[] {answers.get(calls.indexOf(next))} : new int[] {0, 1};
    }
    return next.kind() == Call.Kind.COLOR
        ? IntStream.range(0, State.COLORS.size())
            .filter(color -> color != WHITE || !isKnownMarked(next.object()))
            .toArray()
        : new int[] {0};
  }

  /** The answer to a call, had every reference {@code r} been {@code names[r]}. */
  int renamedAnswer(int index, int[] names) {
    int answer = answers.get(index);
    return calls.get(index).isAnsweredByReference() ? names[answer] : answer;
  }

  private boolean isKnownMarked(int object) {
    return calls.contains(new Call(Call.Kind.SHADE, object, 0))
        || IntStream.range(0, calls.size())
            .filter(i -> calls.get(i).equals(new Call(Call.Kind.COLOR, object, 0)))
            .anyMatch(i -> answers.get(i) != WHITE);
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
