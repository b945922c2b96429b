package dev.tricolor.lab.correctness.bytecode;

import static dev.tricolor.lab.correctness.bytecode.OwnClasses.nameOf;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.core.barrier.BarrierContext;
import dev.tricolor.core.barrier.BuiltInBarrier;
import dev.tricolor.core.barrier.Color;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The few methods outside a barrier's own classes that it may call, and what each may be given. */
record ForeignCalls(BarrierAnalysis analysis, Consumer<String> doubt) {
  static final String UNSEEN = ", which the model cannot see into";

  /** The barrier itself, the context, and the three arguments. */
  static final List<Origin> HOOK_INPUTS =
      List.of(Origin.PLAIN, Origin.PLAIN, Origin.HOLDER, Origin.FIELD, Origin.REFERENCE);

  private static final String CONTEXT = nameOf(BarrierContext.class);
  private static final String COLOR = nameOf(Color.class);
  private static final String CATALOGUE = nameOf(BuiltInBarrier.class);
  private static final Callee TO_STRING =
      new Callee("java/lang/Object", "toString", MethodTypeDesc.of(ConstantDescs.CD_String), false);

  /** Functions of their arguments alone. The compiler calls several of them unasked. */
  private static final Pattern PURE =
      Pattern.compile(
          String.join(
              "|",
              "java/lang/(Object|Record|Enum)\\.<init>",
              "(java/lang/Enum|" + COLOR + ")\\.(ordinal|name|equals|compareTo|values)",
              "\\[.*\\.clone",
              "java/lang/Class\\.desiredAssertionStatus",
              "java/lang/Math\\.(min|max|abs)",
              "java/lang/String\\.equals",
              "java/util/Objects\\.requireNonNull",
              "java/util/EnumSet\\.(of|contains)",
              "java/util/Set\\.contains",
              CATALOGUE + "\\.barrier",
              nameOf(Barrier.class) + "\\.usesColors"));

  /** Only the barrier's own code can have made the receiver, so that code is what runs. */
  private static final Pattern FUNCTIONAL =
      Pattern.compile(
          "java/util/function/\\w+\\.(accept|apply|test|get)(As\\w+)?|java/lang/Runnable\\.run");

  static boolean isHook(Callee callee) {
    return Set.of("beforeStore", "afterStore", "afterLoad").contains(callee.name())
        && callee.type().descriptorString().equals("(L" + CONTEXT + ";JIJ)V");
  }

  /** Whether every static field of the class is a constant. */
  static boolean holdsConstants(String type) {
    return type.equals(COLOR) || type.equals(CATALOGUE);
  }

  /** Whether a cast to this class goes the same way in the model and in a real heap. */
  static boolean isSameEverywhere(String type) {
    return holdsConstants(type)
        || Set.of(CONTEXT, nameOf(Barrier.class), "java/lang/String", "java/lang/Runnable")
            .contains(type)
        || type.startsWith("java/util/function/");
  }

  /** The origin of the result of any call, whether it stays in the barrier's classes or not. */
  Origin call(Callee callee, List<Origin> inputs) {
    Origin own = analysis.call(callee, inputs);
    // An interface can declare these again, and leave Object or Enum to implement them.
    boolean mayBeInherited =
        !callee.isStatic()
            && Set.of("hashCode", "toString", "ordinal", "compareTo").contains(callee.name());
    return analysis.own.declare(callee) && !mayBeInherited ? own : own.or(foreign(callee, inputs));
  }

  /** Text may hold an address or an identity, so it is good only for an exception's message. */
  Origin text(List<ClassDesc> parts) {
    if (parts.stream()
        .anyMatch(part -> !part.isPrimitive() && !part.equals(ConstantDescs.CD_String))) {
      analysis.call(TO_STRING, List.of(Origin.PLAIN));
    }
    return Origin.UNKNOWN;
  }

  void requirePlain(Origin origin) {
    if (!origin.isPlain()) {
      doubt.accept(origin.misuse());
    }
  }

  private Origin foreign(Callee callee, List<Origin> inputs) {
    String method = callee.owner() + "." + callee.name();
    boolean inherited = analysis.own.has(callee.owner());
    if (callee.owner().equals(CONTEXT)
        && callee.type().descriptorString().matches("\\((J|JI|)\\).*")) {
      return onContext(callee.name(), inputs);
    }
    if (isHook(callee)) {
      requireOwnField(inputs.get(2), inputs.get(3));
      requireReference(inputs.get(4));
      return Origin.NONE;
    }
    if (FUNCTIONAL.matcher(method).matches()) {
      return Origin.NONE;
    }
    if (method.equals("java/lang/String.valueOf")
        || (callee.name().equals(ConstantDescs.INIT_NAME)
            && callee.owner().matches("java/lang/\\w*(Exception|Error)"))) {
      return text(callee.type().parameterList());
    }
    if (PURE.matcher(method).matches()
        || (inherited && callee.name().matches("ordinal|name|equals|compareTo|usesColors"))) {
      inputs.forEach(this::requirePlain);
    } else {
      doubt.accept("calls " + callee + UNSEEN);
    }
    return Origin.PLAIN;
  }

  private Origin onContext(String method, List<Origin> inputs) {
    switch (method) {
      case "read" -> {
        requireOwnField(inputs.get(1), inputs.get(2));
        return Origin.REFERENCE;
      }
      case "color", "regray" -> {
        requireReference(inputs.get(1));
        if (!analysis.barrierUsesColors()) {
          doubt.accept("may call " + method + "() although its usesColors() returns false");
        }
      }
      case "shade" -> requireReference(inputs.get(1));
      case "stackScanned", "fence" -> {}
      default -> doubt.accept("calls BarrierContext." + method + UNSEEN);
    }
    return Origin.PLAIN;
  }

  private void requireOwnField(Origin holder, Origin field) {
    if (!field.is(Origin.FIELD)) {
      doubt.accept("looks at field numbers, by reading a field that it was not given");
    } else if (!holder.is(Origin.HOLDER)) {
      doubt.accept("reads an object other than the holder, whose size and depth may be any");
    }
  }

  private void requireReference(Origin origin) {
    if (!origin.isReference()) {
      doubt.accept("passes the heap a number that may not be a reference it was given");
    }
  }
}
