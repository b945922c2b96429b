package dev.tricolor.benchmarks.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A temporary folder in which the peers are built and run. */
public final class Workbench implements AutoCloseable {
  /** The JVM that runs this. */
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private final Path folder;
  private final String resources;

  /** The sources lie in the folder {@code resources} of the jar. */
  public Workbench(String resources) throws IOException {
    this.resources = resources;
    folder = Files.createTempDirectory("tricolor-peers");
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  /** Copies a peer's source out of the jar. */
  public String source(String name) throws IOException {
    try (InputStream text = Workbench.class.getResourceAsStream("/" + resources + "/" + name)) {
      if (!Files.exists(path(name))) {
        Files.copy(Objects.requireNonNull(text), path(name));
      }
    }
    return path(name).toString();
  }

  /**
   * A command's standard output. A list in it stands for its words. It throws if the command is
   * missing or fails.
   */
  public String output(Map<String, String> environment, Object... command) throws IOException {
    var builder = new ProcessBuilder(words(List.of(command)).toList());
    builder.environment().putAll(environment);
    Process process = builder.redirectError(path("errors").toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(builder.command() + " failed: " + lastErrors().strip());
    }
    return output;
  }

  /** The standard error of the last command. */
  public String lastErrors() throws IOException {
    return Files.readString(path("errors"));
  }

  private static Stream<String> words(Object part) {
    return part instanceof List<?> parts
        ? parts.stream().flatMap(Workbench::words)
        : Stream.of(part.toString());
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
