package dev.tricolor.lab.correctness.stress.program;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One step of a program, as plain data, written as in {@code store 0 2 1}. It can always run: one
 * whose holder is null, or lacks the field, does nothing. So any part of a program is a program.
 */
public final class ProgramOperation {
  private static final Map<String, Verb> VERBS =
      Stream.of(Verb.values()).collect(Collectors.toMap(Verb::toString, verb -> verb));

  private final Verb verb;
  private final int[] operands;

  ProgramOperation(Verb verb, int[] operands) {
    this.verb = verb;
    this.operands = operands;
  }

  /** Throws {@link IllegalArgumentException} for anything but what {@link #toString} writes. */
  public static ProgramOperation parse(String text) {
    String[] words = text.split(" ", -1);
    Verb verb = VERBS.get(words[0]);
    if (verb == null || verb.roles().size() != words.length - 1) {
      throw new IllegalArgumentException("'" + text + "' is not an operation");
    }
    int[] operands = new int[words.length - 1];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = Integer.parseInt(words[i + 1]);
      if (operands[i] < 0 || operands[i] > verb.roles().get(i).most) {
        throw new IllegalArgumentException(operands[i] + " is out of range in '" + text + "'");
      }
    }
    return new ProgramOperation(verb, operands);
  }

  public Verb verb() {
    return verb;
  }

  public int operand(int index) {
    return operands[index];
  }

  public ProgramOperation with(int index, int value) {
    int[] changed = operands.clone();
    changed[index] = value;
    return new ProgramOperation(verb, changed);
  }

  /** How deep the stack must be for it. */
  int slots() {
    int slots = 0;
    for (int i = 0; i < operands.length; i++) {
      slots = verb.roles().get(i).isSlot() ? Math.max(slots, operands[i] + 1) : slots;
    }
    return slots;
  }

  @Override
  public String toString() {
    var text = new StringBuilder(verb.toString());
    for (int operand : operands) {
      text.append(' ').append(operand);
    }
    return text.toString();
  }
}
