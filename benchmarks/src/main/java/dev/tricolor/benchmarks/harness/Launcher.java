package dev.tricolor.benchmarks.harness;

import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Starts Tricolor as its users do, in a fresh process each time. */
public record Launcher(Workbench bench, Path script) {
  /** Runs a command whose {@code words} are parted by spaces, and then any that may hold spaces. */
  public JsonNode json(Map<String, String> environment, String words, String... more)
      throws IOException {
    return Json.MAPPER.readTree(
        bench.output(environment, script, List.of(words.split(" ")), List.of(more), "--json", "-"));
  }
}
