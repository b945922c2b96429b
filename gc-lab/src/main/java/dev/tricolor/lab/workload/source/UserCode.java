package dev.tricolor.lab.workload.source;

import dev.tricolor.lab.door.Misuse;
import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Runs code that a user wrote, and turns a throw or an endless loop into a message. */
public final class UserCode {
  /** The name of the class loaders that hold users' classes, as stack frames report it. */
  public static final String LOADER = "user";

  private static final int PATIENCE_SECONDS = 4;

  // Daemons, because Java cannot stop a thread that loops for ever.
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("user-code").daemon().factory());

  private UserCode() {}

  /**
   * The code's result.
   *
   * @param subject what is running, to start the error message with
   */
  public static <T> T call(String subject, Callable<T> code) {
    Future<T> running = THREADS.submit(code);
    try {
      return running.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof BadInputException explained) {
        throw explained;
      }
      Throwable cause = unwrap(failure);
      // Without the launcher's flags, the JIT leaves out the trace of what is thrown often.
      if (cause.getStackTrace().length > 0 && !threw(cause)) {
        throw new IllegalStateException("our own failure, in " + subject, cause);
      }
      throw new BadInputException(subject + " threw " + describe(failure), failure);
    } catch (TimeoutException timeout) {
      throw new BadInputException(
          subject + " seems to loop for ever: it did not return in " + PATIENCE_SECONDS + " s",
          timeout);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interruption);
    } finally {
      running.cancel(true);
    }
  }

  /** The bytecode of every class in the user's file that declares this one, or of it alone. */
  public static List<byte[]> classFiles(Class<?> type) {
    if (type.getClassLoader() instanceof Compilation compilation) {
      return compilation.classFiles();
    }
    String name = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream file = type.getResourceAsStream(name)) {
      return List.of(Objects.requireNonNull(file, name).readAllBytes());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Whether {@link #call} threw this because the code did not return. */
  public static boolean hung(RuntimeException failure) {
    return failure.getCause() instanceof TimeoutException;
  }

  /**
   * Whether a user's code is to blame for this: it threw it, or the JDK or Tricolor refused its
   * call. That Tricolor failed while it served a sound call is not the caller's fault.
   */
  public static boolean threw(Throwable thrown) {
    if (frameOf(thrown).isEmpty()) {
      // An exception of the user's own class may keep no trace.
      return thrown.getClass().getClassLoader() instanceof Compilation;
    }
    List<StackTraceElement> ours =
        Stream.of(thrown.getStackTrace())
            .takeWhile(frame -> !isUsers(frame))
            .filter(frame -> frame.getModuleName() == null)
            .toList();
    // A recursion without end overflows in whatever it happens to call.
    return ours.isEmpty() || thrown instanceof StackOverflowError || Misuse.explains(thrown, ours);
  }

  /** What was thrown, and from which line of the user's file. */
  public static String describe(Throwable thrown) {
    Throwable cause = unwrap(thrown);
    return cause
        + frameOf(cause)
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
  }

  private static Throwable unwrap(Throwable thrown) {
    boolean wrapper =
        thrown instanceof ExecutionException
            || thrown instanceof InvocationTargetException
            || thrown instanceof ExceptionInInitializerError;
    Throwable cause = thrown.getCause();
    return wrapper && cause != null ? unwrap(cause) : thrown;
  }

  private static boolean isUsers(StackTraceElement frame) {
    return LOADER.equals(frame.getClassLoaderName());
  }

  private static Optional<StackTraceElement> frameOf(Throwable thrown) {
    return Stream.of(thrown.getStackTrace()).filter(UserCode::isUsers).findFirst();
  }
}
