package dev.tricolor.benchmarks.peers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A temporary folder in which the peers are built and run. */
final class Workbench implements AutoCloseable {
  private final Path folder;

  Workbench() throws IOException {
    folder = Files.createTempDirectory("tricolor-peers");
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  /** Copies a peer's source out of the jar. */
  String source(String name) throws IOException {
    try (InputStream text = Workbench.class.getResourceAsStream("/peers/" + name)) {
      if (!Files.exists(path(name))) {
        Files.copy(Objects.requireNonNull(text), path(name));
      }
    }
    return path(name).toString();
  }

  /** A command's standard output. It throws if the command is missing or fails. */
  String output(Map<String, String> environment, Object... command) throws IOException {
    var builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    builder.environment().putAll(environment);
    Process process = builder.redirectError(path("errors").toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          builder.command() + " failed: " + Files.readString(path("errors")).strip());
    }
    return output;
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
