package dev.tricolor.lab.correctness.bytecode;

import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;

/**
 * A method as a call names it.
 *
 * @param owner a class's internal name, with slashes
 */
record Callee(String owner, String name, MethodTypeDesc type, boolean isStatic) {
  static Callee of(MethodModel method) {
    return new Callee(
        method.parent().orElseThrow().thisClass().asInternalName(),
        method.methodName().stringValue(),
        method.methodTypeSymbol(),
        method.flags().has(AccessFlag.STATIC));
  }

  static Callee of(InvokeInstruction call) {
    return new Callee(
        call.owner().asInternalName(),
        call.name().stringValue(),
        call.typeSymbol(),
        call.opcode() == Opcode.INVOKESTATIC);
  }

  /**
   * Shared by every method that the call might reach. It leaves out the class wherever inheritance
   * could matter, so the analysis needs no dispatch and cannot get it wrong.
   */
  String selector() {
    return (name.startsWith("<") ? owner : "")
        + (isStatic ? "::" : ".")
        + name
        + type.descriptorString();
  }

  /** The receiver, if there is one, and then the parameters. */
  List<ClassDesc> inputs() {
    return (isStatic ? type : type.insertParameterTypes(0, ConstantDescs.CD_Object))
        .parameterList();
  }

  TypeKind result() {
    return TypeKind.from(type.returnType());
  }

  @Override
  public String toString() {
    String simple = owner.substring(owner.lastIndexOf('/') + 1);
    return name.equals(ConstantDescs.INIT_NAME) ? "new " + simple : simple + "." + name;
  }
}
