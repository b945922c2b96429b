package dev.tricolor.lab.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import dev.tricolor.lab.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Stored results, each with one key taken out or spoilt. */
class DamagedResultTest {
  private static final String STORED = Releases.FOLDER + "/e6e1db7/";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "stress-1.json, merge stress-2.json, /runs",
    "stress-1.json, merge stress-2.json, /runs/0/figures/pauses",
    "stress-1.json, merge stress-2.json, /runs/0/figures/workload/checksum",
    "stress-1.json, merge stress-2.json, /runs/0/violation/rule",
    "stress-1.json, merge stress-2.json, /runs/0/episode/drawn",
    "compare-1.json, merge compare-2.json, /rows/0/name",
    "compare-1.json, merge compare-2.json, /trials/0/figures",
    "shrunk-dijkstra.json, stress --replay, /config/barrier",
    "shrunk-dijkstra.json, stress --replay, /config/stealing/victim",
    "shrunk-dijkstra.json, stress --replay, /shrunk/script/settings",
    "shrunk-dijkstra.json, stress --replay, /shrunk/script/turns/1/actor",
    "shrunk-dijkstra.json, explain, /shrunk/story/steps/0/scene",
    "check.json, explain, /schema",
    "check.json, explain, /trace/2/scene/objects/0/color"
  })
  void aKeyThatIsMissingOrWrongIsNamed(String file, String command, String key) throws IOException {
    Invocation missing = open(file, command, key, ObjectNode::remove);
    Invocation wrong = open(file, command, key, (holder, name) -> holder.put(name, true));

    assertThat(missing.exit()).as(missing.err()).isEqualTo(2);
    assertThat(missing.err()).contains("damaged.json", key + " is missing");
    assertThat(wrong.exit()).as(wrong.err()).isEqualTo(2);
    assertThat(wrong.err()).contains("damaged.json", key + " cannot be true");
  }

  private Invocation open(
      String file, String command, String key, BiConsumer<ObjectNode, String> damage)
      throws IOException {
    JsonNode result = Json.MAPPER.readTree(Path.of(STORED + file));
    JsonPointer pointer = JsonPointer.compile(key);
    damage.accept(result.withObject(pointer.head()), pointer.last().getMatchingProperty());
    Path damaged = Files.writeString(folder.resolve("damaged.json"), result.toString());
    return Invocation.tricolor(
        Stream.concat(
                Stream.of(command.split(" "))
                    .map(word -> word.endsWith(".json") ? STORED + word : word),
                Stream.of(damaged.toString()))
            .toArray(String[]::new));
  }
}
