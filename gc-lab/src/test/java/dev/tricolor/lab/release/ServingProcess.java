package dev.tricolor.lab.release;

import dev.tricolor.lab.cli.Main;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A command that serves until it is stopped, and so needs a JVM of its own. */
final class ServingProcess implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+");

  private final Process process;

  ServingProcess(String... arguments) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.add("--enable-native-access=ALL-UNNAMED");
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of(arguments));
    process = new ProcessBuilder(words).redirectErrorStream(true).start();
    // A test that times out never reaches close.
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Waits for the address that the command prints once it listens. */
  URI awaitAddress() {
    return process
        .inputReader()
        .lines()
        .flatMap(line -> ADDRESS.matcher(line).results())
        .map(address -> URI.create(address.group()))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the command ended without serving"));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
