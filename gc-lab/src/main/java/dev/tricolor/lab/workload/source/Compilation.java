package dev.tricolor.lab.workload.source;

import dev.tricolor.core.internal.object.Kind;
import dev.tricolor.lab.result.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles one source text in memory, and loads its classes. */
final class Compilation extends ClassLoader {
  private static final int ERRORS_SHOWN = 5;

  private final Map<String, ByteArrayOutputStream> bytecode = new TreeMap<>();

  private Compilation() {
    super(UserCode.LOADER, Compilation.class.getClassLoader());
  }

  /** Every class that the text declares, not yet initialised. */
  static List<Class<?>> classesOf(Path file, String text) {
    var compilation = new Compilation();
    compilation.compile(file, text);
    return compilation.classes(file);
  }

  /** The same code, with none of the state that its static fields have come to hold. */
  Compilation copy() {
    var copy = new Compilation();
    copy.bytecode.putAll(bytecode);
    return copy;
  }

  List<Class<?>> classes(Object file) {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : bytecode.keySet()) {
      try {
        classes.add(loadClass(name));
      } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
        throw new BadInputException(file + ": cannot load " + name + ": " + failure, failure);
      }
    }
    return classes;
  }

  /**
   * The user's classes come first, so an edited copy of a built-in barrier is the one that runs.
   */
  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    ByteArrayOutputStream code = bytecode.get(name);
    if (code == null) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : defineClass(name, code.toByteArray(), 0, code.size());
  }

  List<byte[]> classFiles() {
    return bytecode.values().stream().map(ByteArrayOutputStream::toByteArray).toList();
  }

  private void compile(Path file, String text) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      throw new BadInputException(file + ": compiling it needs a JDK, and this is a JRE");
    }
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (var files = keepingOutput(javac.getStandardFileManager(diagnostics, Locale.ROOT, null))) {
      List<String> options = List.of("-proc:none", "-implicit:none");
      if (!javac.getTask(null, files, diagnostics, options, null, source(file, text)).call()) {
        throw new BadInputException(
            diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .limit(ERRORS_SHOWN)
                .map(e -> file + ":" + e.getLineNumber() + ": " + e.getMessage(Locale.ROOT))
                .collect(Collectors.joining("\n")));
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static List<JavaFileObject> source(Path file, String text) {
    return List.of(
        new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }

          @Override
          public boolean isNameCompatible(String className, Kind kind) {
            return !className.endsWith("-info");
          }
        });
  }

  private JavaFileManager keepingOutput(JavaFileManager files) {
    return new ForwardingJavaFileManager<>(files) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:/output"), kind) {
          @Override
          public OutputStream openOutputStream() {
            return bytecode.computeIfAbsent(className, name -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }
}
