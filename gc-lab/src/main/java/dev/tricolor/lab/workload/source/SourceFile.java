package dev.tricolor.lab.workload.source;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.workload.input.Content;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A user's {@code .java} file that declares one barrier, or one workload. */
public final class SourceFile {
  private static final int MAX_BYTES = 1 << 20;

  private final Path file;

  public SourceFile(String name) {
    file = Path.of(name);
  }

  public static boolean isNamedBy(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".java");
  }

  /** Compiles the file, and makes an instance of its one class that implements {@code role}. */
  public <T> T load(Class<T> role) {
    return instantiate(Compilation.classesOf(file, text()), role);
  }

  private <T> T instantiate(List<Class<?>> classes, Class<T> role) {
    Class<?> type = theOneAmong(classes, role);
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
        file + ": initialising " + type.getName(), () -> role.cast(constructor.newInstance()));
  }

  /** Every class of the file that a user's class came from. */
  public static List<Class<?>> classesBeside(Class<?> loaded) {
    return ((Compilation) loaded.getClassLoader()).classes(loaded.getName());
  }

  /** Another instance of what {@link #load} gave, which shares no state with it, static or not. */
  public static <T> T loadAfresh(T loaded, Class<T> role) {
    String name = loaded.getClass().getName();
    return new SourceFile(name + ".java")
        .instantiate(((Compilation) loaded.getClass().getClassLoader()).copy().classes(name), role);
  }

  private Class<?> theOneAmong(List<Class<?>> classes, Class<?> role) {
    List<Class<?>> candidates =
        classes.stream()
            .filter(role::isAssignableFrom)
            .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass())
            .toList();
    if (candidates.isEmpty()) {
      throw mistake("no concrete class here implements " + role.getName());
    }
    if (candidates.size() > 1) {
      List<String> names = candidates.stream().map(Class::getName).toList();
      throw mistake(
          "several classes implement "
              + role.getSimpleName()
              + " "
              + names
              + "; keep one in each file");
    }
    return candidates.getFirst();
  }

  private String text() {
    if (!Files.isRegularFile(file)) {
      throw mistake("no such file");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      byte[] text = Content.of(bytes).stream().readNBytes(MAX_BYTES + 1);
      if (text.length > MAX_BYTES) {
        throw new BadInputException("a source file may be at most 1 MiB");
      }
      return new String(text, StandardCharsets.UTF_8);
    } catch (BadInputException unreadable) {
      throw mistake(String.valueOf(unreadable.getMessage()));
    } catch (IOException failure) {
      throw new BadInputException(file + ": cannot be read: " + failure, failure);
    }
  }

  private BadInputException mistake(String cause) {
    return new BadInputException(file + ": " + cause);
  }
}
