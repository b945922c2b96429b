package dev.tricolor.lab.correctness.bytecode;

import dev.tricolor.lab.workload.source.UserCode;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The classes that come with a barrier: those whose code is read. */
final class OwnClasses {
  private final Map<String, ClassModel> classes = new TreeMap<>();

  OwnClasses(Class<?> barrier) {
    for (byte[] file : UserCode.classFiles(barrier)) {
      ClassModel parsed = ClassFile.of().parse(file);
      classes.put(parsed.thisClass().asInternalName(), parsed);
    }
  }

  static String nameOf(Class<?> type) {
    return type.getName().replace('.', '/');
  }

  /** For an array, whether its elements' class is. */
  boolean has(String name) {
    return classes.containsKey(name.replaceAll("^\\[+L|;$", ""));
  }

  List<MethodModel> methods() {
    return classes.values().stream().flatMap(type -> type.methods().stream()).toList();
  }

  /** Whether the call resolves to a method of these classes, and not to one that they inherit. */
  boolean declare(Callee callee) {
    return withAncestors(callee.owner())
        .flatMap(type -> type.methods().stream())
        .anyMatch(method -> Callee.of(method).selector().equals(callee.selector()));
  }

  Optional<FieldModel> field(FieldInstruction access) {
    return withAncestors(access.owner().asInternalName())
        .flatMap(type -> type.fields().stream())
        .filter(field -> field.fieldName().equals(access.name()))
        .findFirst();
  }

  /** False only for an object whose constructors call nothing and read no field. */
  boolean canBeSeenUnfinished(FieldModel field) {
    return field.flags().has(AccessFlag.STATIC)
        || field.parent().orElseThrow().methods().stream()
            .filter(method -> method.methodName().equalsString(ConstantDescs.INIT_NAME))
            .flatMap(method -> method.code().orElseThrow().elementStream())
            .anyMatch(
                element ->
                    element instanceof FieldInstruction access
                        ? access.opcode() == Opcode.GETFIELD
                        : element instanceof InvokeInstruction call
                            && !call.owner().asInternalName().matches("java/lang/(Object|Record)"));
  }

  private Stream<ClassModel> withAncestors(String name) {
    ClassModel type = classes.get(name);
    if (type == null) {
      return Stream.empty();
    }
    Stream<ClassEntry> parents =
        Stream.concat(type.superclass().stream(), type.interfaces().stream());
    return Stream.concat(
        Stream.of(type), parents.flatMap(parent -> withAncestors(parent.asInternalName())));
  }
}
