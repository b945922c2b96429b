package dev.tricolor.lab.correctness.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * A load or a store, the calls that it has made so far, and their answers. A barrier keeps no
 * state, so this decides what it does next.
 */
record CallHistory(boolean isStore, FieldAccess access, List<Call> calls, List<Integer> answers) {
  CallHistory(boolean isStore, FieldAccess access) {
    this(isStore, access, List.of(), List.of());
  }

  CallHistory after(Call call, int answer) {
    return new CallHistory(isStore, access, append(calls, call), append(answers, answer));
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
