package dev.tricolor.lab.workload.input;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.tricolor.lab.result.BadInputException;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The classes of one dump, and from them where the strong references of an instance lie. */
final class HprofClasses {
  private static final int MAX_SUPERCLASSES = 1_000;

  record Field(long name, boolean isReference, int bytes) {}

  /** An instance's values: their length, and the position of each strong reference among them. */
  record Layout(long bytes, IntArrayList references) {}

  private record Declaration(long superclass, List<Field> fields) {}

  private final LongObjectHashMap<Declaration> declarations = new LongObjectHashMap<>();
  private final LongObjectHashMap<Layout> layouts = new LongObjectHashMap<>();
  private final BiPredicate<Long, Long> isReferent;
  private final LongPredicate isSoft;

  /** Both take the identifier of a class, and the first that of a field's name too. */
  HprofClasses(BiPredicate<Long, Long> isReferent, LongPredicate isSoft) {
    this.isReferent = isReferent;
    this.isSoft = isSoft;
  }

  /** Returns false if the class was already declared. */
  boolean declare(long type, long superclass, List<Field> fields) {
    return declarations.putIfAbsent(type, new Declaration(superclass, fields));
  }

  /** Null until the class and all its superclasses have been declared. */
  @Nullable Layout layout(long type) {
    Layout known = layouts.get(type);
    if (known != null) {
      return known;
    }
    var references = new IntArrayList();
    long bytes = 0;
    long owner = type;
    boolean soft = false; // The JVM keeps what is softly held, until memory runs short.
    // An instance holds its own class's fields first, then each superclass's.
    for (int depth = 0; owner != 0 || depth == 0; depth++) {
      Declaration declaration = declarations.get(owner);
      if (declaration == null) {
        return null;
      }
      if (depth > MAX_SUPERCLASSES) {
        throw new BadInputException(
            "a class has more than the limit of " + MAX_SUPERCLASSES + " superclasses");
      }
      soft |= isSoft.test(owner);
      for (Field field : declaration.fields) {
        if (field.isReference && (soft || !isReferent.test(owner, field.name))) {
          references.add((int) bytes);
        }
        bytes += field.bytes;
      }
      owner = declaration.superclass;
    }
    var layout = new Layout(bytes, references);
    layouts.put(type, layout);
    return layout;
  }
}
