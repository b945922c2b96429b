package dev.tricolor.lab.barrier;

import dev.tricolor.core.barrier.Barrier;
import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A user's {@code .java} file that declares one barrier. */
final class BarrierFile {
  private static final int MAX_BYTES = 1 << 20;

  private final Path file;

  BarrierFile(String name) {
    file = Path.of(name);
  }

  Barrier load() {
    Class<?> type = theBarrierAmong(Compilation.classesOf(file, text()));
    Constructor<?> constructor;
    try {
      constructor = type.getDeclaredConstructor();
    } catch (NoSuchMethodException absent) {
      throw mistake(
          type.getName()
              + " needs a constructor without parameters (and 'static' if it is nested)");
    }
    constructor.setAccessible(true);
    return UserCode.call(
        file + ": initialising " + type.getName(), () -> (Barrier) constructor.newInstance());
  }

  private Class<?> theBarrierAmong(List<Class<?>> classes) {
    List<Class<?>> barriers =
        classes.stream()
            .filter(Barrier.class::isAssignableFrom)
            .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass())
            .toList();
    if (barriers.isEmpty()) {
      throw mistake("no concrete class here implements " + Barrier.class.getName());
    }
    if (barriers.size() > 1) {
      List<String> names = barriers.stream().map(Class::getName).toList();
      throw mistake("several classes implement Barrier " + names + "; keep one in each file");
    }
    return barriers.getFirst();
  }

  private String text() {
    if (!Files.isRegularFile(file)) {
      throw mistake("no such file");
    }
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw mistake("a barrier's source may be at most 1 MiB");
      }
      byte[] bytes = Files.readAllBytes(file);
      boolean utf16 = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
      return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .replaceFirst("^\uFEFF", "");
    } catch (IOException failure) {
      throw new BadInputException(file + ": cannot be read: " + failure, failure);
    }
  }

  private BadInputException mistake(String cause) {
    return new BadInputException(file + ": " + cause);
  }
}
