package dev.tricolor.lab.correctness.bytecode;

import static java.lang.classfile.TypeKind.INT;
import static java.lang.classfile.TypeKind.LONG;
import static java.lang.classfile.TypeKind.REFERENCE;

import dev.tricolor.lab.correctness.model.DistinctReferences;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandleInfo;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one instruction does to the origins in a frame, and whether it is allowed. */
final class InstructionEffect {
  private final BarrierAnalysis analysis;
  private final Callee method;
  private final OriginFrame frame;
  private final Function<String, Doubt> here;
  private final ForeignCalls calls;

  InstructionEffect(
      BarrierAnalysis analysis, Callee method, OriginFrame frame, Function<String, Doubt> here) {
    this.analysis = analysis;
    this.method = method;
    this.frame = frame;
    this.here = here;
    calls = new ForeignCalls(analysis, this::doubt);
  }

  void apply(Instruction any) {
    Opcode opcode = any.opcode();
    switch (opcode.kind()) {
      case CONSTANT -> constant((ConstantInstruction) any);
      case LOAD -> load((LoadInstruction) any);
      case STORE -> store((StoreInstruction) any);
      case INCREMENT -> calls.requirePlain(frame.locals().get(((IncrementInstruction) any).slot()));
      case STACK -> frame.rearrange(opcode);
      case OPERATOR -> operate((OperatorInstruction) any);
      case CONVERT -> convert((ConvertInstruction) any);
      case BRANCH -> branch(opcode);
      case TABLE_SWITCH, LOOKUP_SWITCH, THROW_EXCEPTION -> consume(INT);
      case RETURN -> leave(((ReturnInstruction) any).typeKind());
      case NEW_OBJECT -> create(0);
      case NEW_PRIMITIVE_ARRAY, NEW_REF_ARRAY -> create(1);
      case NEW_MULTI_ARRAY -> create(((NewMultiArrayInstruction) any).dimensions());
      case ARRAY_LOAD -> loadElement(((ArrayLoadInstruction) any).typeKind());
      case ARRAY_STORE -> storeElement(((ArrayStoreInstruction) any).typeKind());
      case FIELD_ACCESS -> access((FieldInstruction) any);
      case TYPE_CHECK -> checkType((TypeCheckInstruction) any);
      case INVOKE -> invoke(Callee.of((InvokeInstruction) any));
      case INVOKE_DYNAMIC -> invokeDynamic((InvokeDynamicInstruction) any);
      case MONITOR -> {
        consume(REFERENCE);
        doubt("takes a lock, and the model has none");
      }
      case NOP -> {}
      default -> throw new IllegalArgumentException("javac does not emit " + opcode);
    }
  }

  private void constant(ConstantInstruction constant) {
    if (constant.constantValue().equals(0L)) {
      frame.push(LONG, Origin.ZERO);
    } else {
      frame.push(
          constant.typeKind(),
          constant.opcode() == Opcode.ACONST_NULL ? Origin.NONE : Origin.PLAIN);
    }
  }

  private void load(LoadInstruction load) {
    frame.push(load.typeKind(), frame.locals().get(load.slot()));
  }

  private void store(StoreInstruction store) {
    frame.locals().set(store.slot(), frame.pop(store.typeKind()));
  }

  private void operate(OperatorInstruction operator) {
    TypeKind type = operator.typeKind();
    switch (operator.opcode()) {
      case LCMP -> frame.push(INT, compare(frame.pop(LONG), frame.pop(LONG)));
      case ARRAYLENGTH, INEG, LNEG, FNEG, DNEG -> compute(type, type);
      case LSHL, LSHR, LUSHR -> compute(LONG, INT, LONG);
      case FCMPL, FCMPG, DCMPL, DCMPG -> compute(INT, type, type);
      default -> compute(type, type, type);
    }
  }

  private Origin compare(Origin one, Origin other) {
    if (!one.isReference() || !other.isReference()) {
      calls.requirePlain(one);
      calls.requirePlain(other);
      return Origin.PLAIN;
    }
    // No reference is negative, so a comparison with 0 tells only whether it is null.
    if (one.is(Origin.ZERO) || other.is(Origin.ZERO)) {
      return Origin.PLAIN;
    }
    analysis.comparesReferences(
        here.apply(
            "compares references, and may take a path that needs more than "
                + DistinctReferences.MODELLED
                + " different objects"));
    return Origin.ORDER;
  }

  private void convert(ConvertInstruction conversion) {
    compute(conversion.toType(), conversion.fromType());
  }

  private void compute(TypeKind result, TypeKind... operands) {
    Stream.of(operands).forEach(this::consume);
    frame.push(result, Origin.PLAIN);
  }

  private void branch(Opcode opcode) {
    switch (opcode) {
      case GOTO, GOTO_W -> {}
      case IFEQ, IFNE -> {
        Origin tested = frame.pop(INT);
        calls.requirePlain(tested == Origin.ORDER ? Origin.PLAIN : tested);
      }
      case IFLT, IFLE, IFGT, IFGE, IFNULL, IFNONNULL -> consume(INT);
      default -> compute(TypeKind.VOID, INT, INT);
    }
  }

  private void leave(TypeKind type) {
    if (type != TypeKind.VOID) {
      analysis.returns(method, frame.pop(type));
    }
  }

  private void create(int dimensions) {
    IntStream.range(0, dimensions).forEach(dimension -> consume(INT));
    frame.push(REFERENCE, Origin.FRESH);
  }

  private void loadElement(TypeKind type) {
    compute(TypeKind.VOID, INT, REFERENCE);
    // The JDK fills some arrays of objects, such as that of an enum's values.
    Origin unwritten = type == LONG ? Origin.ZERO : Origin.PLAIN;
    frame.push(type, analysis.origin("[" + type).or(unwritten));
  }

  private void storeElement(TypeKind type) {
    analysis.flow("[" + type, frame.pop(type));
    consume(INT);
    if (!frame.pop(REFERENCE).is(Origin.FRESH)) {
      doubt("keeps state in an array");
    }
  }

  private void access(FieldInstruction access) {
    TypeKind type = TypeKind.from(access.typeSymbol());
    Opcode opcode = access.opcode();
    boolean writes = opcode == Opcode.PUTFIELD || opcode == Opcode.PUTSTATIC;
    Origin written = writes ? frame.pop(type) : Origin.NONE;
    FieldModel field = analysis.own.field(access).orElse(null);
    String owner =
        field == null
            ? access.owner().asInternalName()
            : field.parent().orElseThrow().thisClass().asInternalName();
    boolean hasReceiver = opcode == Opcode.GETFIELD || opcode == Opcode.PUTFIELD;
    boolean isFresh =
        hasReceiver
            ? frame.pop(REFERENCE).is(Origin.FRESH)
            : method.name().equals(ConstantDescs.CLASS_INIT_NAME) && method.owner().equals(owner);
    String name = access.name().stringValue();
    if (field == null && !ForeignCalls.holdsConstants(owner)) {
      doubt("uses " + owner.replace('/', '.') + "." + name + ForeignCalls.UNSEEN);
    }
    if (!writes) {
      frame.push(type, field == null ? Origin.PLAIN : read(field, owner + "#" + name, isFresh));
      return;
    }
    analysis.flow(owner + "#" + name, written);
    if (!isFresh) {
      doubt("keeps state in the field '" + name + "'");
    }
  }

  private Origin read(FieldModel field, String place, boolean isFresh) {
    AccessFlags flags = field.flags();
    if (!isFresh && flags.has(AccessFlag.SYNTHETIC) && flags.has(AccessFlag.STATIC)) {
      // The compiler's constants, for a switch on an enum or an assertion.
      return Origin.PLAIN;
    }
    Origin origin = analysis.origin(place);
    // Even a final field can be read before it is written, by a method that a constructor calls.
    if (!flags.has(AccessFlag.FINAL) || analysis.own.canBeSeenUnfinished(field)) {
      origin = origin.or(Origin.initial(TypeKind.from(field.fieldTypeSymbol())));
    }
    if (isFresh) {
      return origin;
    }
    analysis.includeInitialisers();
    return origin.aged();
  }

  private void checkType(TypeCheckInstruction check) {
    String type = check.type().asInternalName();
    if (!analysis.own.has(type) && !ForeignCalls.isSameEverywhere(type)) {
      doubt("asks whether an object is a " + type.replace('/', '.'));
    }
    if (check.opcode() == Opcode.INSTANCEOF) {
      compute(INT, REFERENCE);
    }
  }

  private void invoke(Callee callee) {
    frame.push(callee.result(), calls.call(callee, frame.pop(callee.inputs())));
  }

  private void invokeDynamic(InvokeDynamicInstruction site) {
    List<Origin> inputs = frame.pop(site.typeSymbol().parameterList());
    Origin result = Origin.PLAIN;
    switch (site.bootstrapMethod().methodName()) {
      case "metafactory" -> lambda(site, inputs);
      case "makeConcatWithConstants" -> result = calls.text(site.typeSymbol().parameterList());
      case "enumSwitch" -> inputs.forEach(calls::requirePlain);
      default ->
          doubt("uses " + site.bootstrapMethod().owner().displayName() + ForeignCalls.UNSEEN);
    }
    frame.push(TypeKind.from(site.typeSymbol().returnType()), result);
  }

  /** Calls the lambda's body here, with all that any caller passes to its interface's method. */
  private void lambda(InvokeDynamicInstruction site, List<Origin> captured) {
    var face =
        new Callee(
            "", site.name().stringValue(), (MethodTypeDesc) site.bootstrapArgs().get(0), false);
    var handle = (DirectMethodHandleDesc) site.bootstrapArgs().get(1);
    var body =
        new Callee(
            handle.owner().descriptorString().replaceAll("^L|;$", ""),
            handle.methodName(),
            MethodTypeDesc.ofDescriptor(handle.lookupDescriptor()),
            handle.refKind() == MethodHandleInfo.REF_invokeStatic);
    List<ClassDesc> given = new ArrayList<>(site.typeSymbol().parameterList());
    given.addAll(face.type().parameterList());
    if (!kinds(given).equals(kinds(body.inputs()))
        || (face.result() != TypeKind.VOID && face.result() != body.result())) {
      doubt("uses " + body + " as a function that converts or creates values");
      return;
    }
    List<Origin> inputs = new ArrayList<>(captured.stream().map(Origin::aged).toList());
    for (int i = 1; i < face.inputs().size(); i++) {
      inputs.add(analysis.input(face, i));
    }
    analysis.returns(face, calls.call(body, inputs));
  }

  private static List<TypeKind> kinds(List<ClassDesc> types) {
    return types.stream().map(TypeKind::from).toList();
  }

  private void consume(TypeKind type) {
    calls.requirePlain(frame.pop(type));
  }

  private void doubt(String reason) {
    analysis.doubt(here.apply(reason));
  }
}
