package dev.tricolor.lab.correctness.bytecode;

import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The origins of a method's locals and operands at one instruction. A long takes two operands. */
record OriginFrame(List<Origin> locals, List<Origin> operands) {
  OriginFrame(int locals) {
    this(new ArrayList<>(Collections.nCopies(locals, Origin.NONE)), new ArrayList<>());
  }

  OriginFrame copy() {
    return new OriginFrame(new ArrayList<>(locals), new ArrayList<>(operands));
  }

  /** The frame with which an exception handler begins. */
  OriginFrame caught() {
    return new OriginFrame(new ArrayList<>(locals), new ArrayList<>(List.of(Origin.PLAIN)));
  }

  OriginFrame or(OriginFrame other) {
    return new OriginFrame(or(locals, other.locals), or(operands, other.operands));
  }

  void push(TypeKind type, Origin origin) {
    operands.addAll(Collections.nCopies(type.slotSize(), origin));
  }

  Origin pop(TypeKind type) {
    Origin origin = operands.getLast();
    top(type.slotSize()).clear();
    return origin;
  }

  /** A call's arguments, first to last. */
  List<Origin> pop(List<ClassDesc> types) {
    List<Origin> arguments = new ArrayList<>();
    types.reversed().forEach(type -> arguments.addFirst(pop(TypeKind.from(type))));
    return arguments;
  }

  void rearrange(Opcode opcode) {
    switch (opcode) {
      case POP -> top(1).clear();
      case POP2 -> top(2).clear();
      case DUP -> duplicate(1, 0);
      case DUP_X1 -> duplicate(1, 1);
      case DUP_X2 -> duplicate(1, 2);
      case DUP2 -> duplicate(2, 0);
      case DUP2_X1 -> duplicate(2, 1);
      case DUP2_X2 -> duplicate(2, 2);
      case SWAP -> Collections.reverse(top(2));
      default -> throw new IllegalArgumentException(opcode + " does not rearrange operands");
    }
  }

  private void duplicate(int count, int beneath) {
    operands.addAll(operands.size() - count - beneath, List.copyOf(top(count)));
  }

  private List<Origin> top(int count) {
    return operands.subList(operands.size() - count, operands.size());
  }

  private static List<Origin> or(List<Origin> some, List<Origin> others) {
    return IntStream.range(0, some.size()).mapToObj(i -> some.get(i).or(others.get(i))).toList();
  }
}
