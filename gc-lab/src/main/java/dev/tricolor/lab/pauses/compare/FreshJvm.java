package dev.tricolor.lab.pauses.compare;

import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.Json;
import dev.tricolor.lab.result.Outcome;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Runs each trial in a JVM of its own, so that none inherits another's compiled code. */
public final class FreshJvm {
  private static final int GLANCE_MILLIS = 100;
  private static final int EXIT_ON_CTRL_C = 130;

  private final List<String> command = new ArrayList<>();
  private final BooleanSupplier interrupted;

  /** Starts {@code main} with this JVM's own options and class path. */
  public FreshJvm(Class<?> main, BooleanSupplier interrupted) {
    this.interrupted = interrupted;
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(launch(main, System.getProperty("java.class.path")));
    command.add("run");
  }

  /**
   * Our jar's manifest grants native access. The same grant as a flag would make the JVM drop its
   * class cache, which was made without it.
   */
  private static List<String> launch(Class<?> main, String classPath) {
    try (var jar = new JarFile(classPath)) {
      Manifest manifest = jar.getManifest();
      if (manifest != null
          && main.getName().equals(manifest.getMainAttributes().getValue("Main-Class"))) {
        return List.of("-jar", classPath);
      }
    } catch (IOException notOneJar) {
      // Then it is a list of folders and jars.
    }
    return List.of("--enable-native-access=ALL-UNNAMED", "-cp", classPath, main.getName());
  }

  /** Empty if the user interrupted it. */
  public Optional<SettingRun> run(Setting setting, int row, int round) {
    try {
      Path folder = Files.createTempDirectory("tricolor-compare");
      try {
        return run(setting, row, round, folder.resolve("result.json"), folder.resolve("output"));
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException failure) {
      throw new BadInputException("cannot start a run: " + failure, failure);
    }
  }

  private Optional<SettingRun> run(Setting setting, int row, int round, Path json, Path output)
      throws IOException {
    List<String> words = new ArrayList<>(command);
    words.addAll(setting.arguments());
    words.add("--json=" + json);
    int exit =
        await(
            new ProcessBuilder(words)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start());
    if (interrupted.getAsBoolean() || exit == EXIT_ON_CTRL_C) {
      return Optional.empty();
    }
    JsonNode result = read(json);
    if (exit == 0 && result.has("workload")) {
      return Optional.of(SettingRun.of(row, round, result));
    }
    // A JVM that cannot start exits with 1 too, and that must not read as a lost object.
    boolean isOurs = result.has("workload") || exit == Outcome.BAD_INPUT.exitCode();
    Outcome outcome =
        Stream.of(Outcome.values())
            .filter(known -> isOurs && known.exitCode() == exit)
            .findFirst()
            .orElse(Outcome.BUG);
    String error =
        result.has("error")
            ? result.path("error").asString()
            : "exit " + exit + ": " + lastWords(output);
    return Optional.of(SettingRun.failed(row, round, outcome, error));
  }

  private int await(Process child) {
    try {
      while (!child.waitFor(GLANCE_MILLIS, TimeUnit.MILLISECONDS)) {
        if (interrupted.getAsBoolean()) {
          child.destroyForcibly();
        }
      }
      return child.exitValue();
    } catch (InterruptedException interrupt) {
      child.destroyForcibly();
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while a trial ran", interrupt);
    }
  }

  /** A run that was killed leaves no file, or half of one. */
  private static JsonNode read(Path json) {
    try {
      return Json.MAPPER.readTree(json);
    } catch (JacksonException unfinished) {
      return Json.MAPPER.missingNode();
    }
  }

  private static String lastWords(Path output) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip().lines().toList();
    return lines.stream()
        .filter(line -> line.startsWith("error: "))
        .findFirst()
        .orElse(lines.isEmpty() ? "it printed nothing" : lines.getLast().replaceAll(" +", " "));
  }
}
