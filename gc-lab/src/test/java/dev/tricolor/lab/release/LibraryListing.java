package dev.tricolor.lab.release;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tricolor.concurrent.Heap;
import dev.tricolor.concurrent.Mailbox;
import dev.tricolor.concurrent.Mutator;
import dev.tricolor.concurrent.Workload;
import dev.tricolor.core.barrier.BarrierContext;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The library's public signatures. japicmp and Revapi compare two jars, and a clone has no released
 * jar unless we check one in, whereas text can be read in a review.
 */
final class LibraryListing {
  /** Only Tricolor implements these, so they may gain abstract methods. */
  private static final Set<Class<?>> OURS =
      Set.of(Heap.class, Mutator.class, Mailbox.class, BarrierContext.class, Workload.Worker.class);

  /** Every object has these, whether or not its class declares them. */
  private static final Set<String> UNIVERSAL = Set.of("equals", "hashCode", "toString");

  private LibraryListing() {}

  static List<String> lines() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tricolor.core", "dev.tricolor.concurrent")
            .stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(JavaClass::reflect)
            .filter(LibraryListing::isPublic)
            .flatMap(type -> facts(type).stream().map(fact -> type.getName() + ": " + fact))
            .map(line -> line.replaceAll("dev\\.tricolor\\.|java\\.lang\\.", ""))
            .toList();
  }

  private static boolean isPublic(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isPublic(outer));
  }

  /** Inherited members count, so that one may move up to a supertype. */
  private static List<String> facts(Class<?> type) {
    List<String> facts = new ArrayList<>(List.of(type.isInterface() ? "interface" : "class"));
    supertypes(type).forEach(supertype -> facts.add("is a " + supertype.getTypeName()));
    if (!Modifier.isAbstract(type.getModifiers())) {
      Stream.of(type.getConstructors()).forEach(made -> facts.add("new" + parameters(made)));
    }
    for (Field field : type.getFields()) {
      facts.add(declaration(field, field.getGenericType()));
    }
    for (Method method : type.getMethods()) {
      if (isOwn(method)) {
        facts.add(declaration(method, method.getGenericReturnType()) + parameters(method));
      }
    }
    if (type.isEnum()) {
      // JSON keys, metric labels and flags' values are made of these.
      for (Object constant : type.getEnumConstants()) {
        facts.add(((Enum<?>) constant).name() + " prints as " + constant);
      }
    } else if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !OURS.contains(type)) {
      facts.add("a user's subtype need only implement " + abstractMethods(type));
    }
    return facts;
  }

  private static Stream<Type> supertypes(Class<?> type) {
    Stream<Type> direct =
        Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
    // What the JDK's own types extend is the JDK's promise.
    Stream<Type> above =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(parent -> parent.getModule() != Object.class.getModule())
            .flatMap(LibraryListing::supertypes);
    return Stream.concat(direct, above).filter(supertype -> supertype != Object.class);
  }

  private static boolean isOwn(Method method) {
    return method.getDeclaringClass().getModule() != Object.class.getModule()
        && !method.isSynthetic()
        && !UNIVERSAL.contains(method.getName());
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + parameters(method))
        .sorted()
        .toList();
  }

  private static String declaration(Member member, Type type) {
    String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return prefix + type.getTypeName() + " " + member.getName();
  }

  private static String parameters(Executable code) {
    String checked =
        Stream.of(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + thrown.getName())
            .sorted()
            .collect(joining());
    return Stream.of(code.getGenericParameterTypes())
        .map(Type::getTypeName)
        .collect(joining(", ", "(", (code.isVarArgs() ? " as varargs)" : ")") + checked));
  }
}
