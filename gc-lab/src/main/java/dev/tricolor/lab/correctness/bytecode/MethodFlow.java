package dev.tricolor.lab.correctness.bytecode;

import dev.tricolor.core.barrier.BarrierContext;
import java.lang.classfile.Attributes;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.classfile.instruction.ThrowInstruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Carries origins along every path of one method, until they stop changing. */
final class MethodFlow {
  private final BarrierAnalysis analysis;
  private final MethodModel method;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Integer> lines = new ArrayList<>();
  private final Map<Label, Integer> labels = new HashMap<>();
  private final List<ExceptionCatch> handlers;
  private final Map<Integer, OriginFrame> frames = new HashMap<>();
  private final TreeSet<Integer> pending = new TreeSet<>();

  MethodFlow(BarrierAnalysis analysis, MethodModel method, CodeModel code) {
    this.analysis = analysis;
    this.method = method;
    handlers = code.exceptionHandlers();
    int line = 0;
    for (CodeElement element : code) {
      if (element instanceof LineNumber number) {
        line = number.line();
      } else if (element instanceof LabelTarget target) {
        labels.put(target.label(), instructions.size());
      } else if (element instanceof Instruction instruction) {
        instructions.add(instruction);
        lines.add(line);
      }
    }
  }

  static Doubt doubtAtStart(MethodModel method, String reason) {
    int line =
        method.code().stream()
            .flatMap(CodeModel::elementStream)
            .filter(LineNumber.class::isInstance)
            .mapToInt(number -> ((LineNumber) number).line())
            .findFirst()
            .orElse(1);
    return new Doubt(fileOf(method), line, reason);
  }

  void run() {
    reach(0, entry());
    while (!pending.isEmpty()) {
      int at = pending.removeFirst();
      OriginFrame frame = Objects.requireNonNull(frames.get(at)).copy();
      Function<String, Doubt> here = reason -> new Doubt(fileOf(method), lines.get(at), reason);
      reachHandlers(at, frame, here);
      new InstructionEffect(analysis, Callee.of(method), frame, here).apply(instructions.get(at));
      successors(at).forEach(next -> reach(next, frame));
    }
  }

  private OriginFrame entry() {
    Callee self = Callee.of(method);
    var frame = new OriginFrame(method.findAttribute(Attributes.code()).orElseThrow().maxLocals());
    int local = 0;
    for (int i = 0; i < self.inputs().size(); i++) {
      frame.locals().set(local, analysis.input(self, i));
      local += TypeKind.from(self.inputs().get(i)).slotSize();
    }
    return frame;
  }

  private void reachHandlers(int at, OriginFrame frame, Function<String, Doubt> here) {
    for (ExceptionCatch handler : handlers) {
      if (index(handler.tryStart()) <= at && at < index(handler.tryEnd())) {
        analysis.includeLateInitialisers();
        reach(index(handler.handler()), frame.caught());
        if (catchesExhaustion(handler) && canExhaust(instructions.get(at))) {
          analysis.doubt(here.apply("may catch the JVM running out of stack or memory"));
        }
      }
    }
  }

  /** A {@code finally} block has no type, and counts unless it throws on what it caught. */
  private boolean catchesExhaustion(ExceptionCatch handler) {
    return handler
        .catchType()
        .map(
            type ->
                type.asInternalName()
                    .matches(".*/(Throwable|(VirtualMachine|StackOverflow|OutOfMemory|)Error)"))
        .orElseGet(() -> canReturnFrom(index(handler.handler()), new HashSet<>()));
  }

  private boolean canReturnFrom(int at, Set<Integer> seen) {
    return seen.add(at)
        && (instructions.get(at) instanceof ReturnInstruction
            || successors(at).stream().anyMatch(next -> canReturnFrom(next, seen)));
  }

  private static boolean canExhaust(Instruction instruction) {
    return instruction instanceof InvokeInstruction call
        ? !call.owner().name().equalsString(OwnClasses.nameOf(BarrierContext.class))
        : instruction instanceof NewPrimitiveArrayInstruction
            || instruction instanceof NewReferenceArrayInstruction;
  }

  private List<Integer> successors(int at) {
    Instruction instruction = instructions.get(at);
    if (instruction instanceof BranchInstruction branch) {
      boolean always = branch.opcode() == Opcode.GOTO || branch.opcode() == Opcode.GOTO_W;
      return always ? List.of(index(branch.target())) : List.of(index(branch.target()), at + 1);
    }
    if (instruction instanceof TableSwitchInstruction table) {
      return targets(table.cases(), table.defaultTarget());
    }
    if (instruction instanceof LookupSwitchInstruction lookup) {
      return targets(lookup.cases(), lookup.defaultTarget());
    }
    boolean leaves =
        instruction instanceof ReturnInstruction || instruction instanceof ThrowInstruction;
    return leaves ? List.of() : List.of(at + 1);
  }

  private List<Integer> targets(List<SwitchCase> cases, Label otherwise) {
    return Stream.concat(cases.stream().map(SwitchCase::target), Stream.of(otherwise))
        .map(this::index)
        .toList();
  }

  private void reach(int at, OriginFrame frame) {
    OriginFrame known = frames.get(at);
    OriginFrame joined = known == null ? frame : known.or(frame);
    if (!joined.equals(known)) {
      frames.put(at, joined);
      pending.add(at);
    }
  }

  private int index(Label label) {
    return Objects.requireNonNull(labels.get(label));
  }

  private static String fileOf(MethodModel method) {
    return method
        .parent()
        .flatMap(type -> type.findAttribute(Attributes.sourceFile()))
        .map(source -> source.sourceFile().stringValue())
        .orElse(Callee.of(method).owner());
  }
}
