package dev.tricolor.lab.result.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.lab.result.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignTest {
  @TempDir Path folder;

  @Test
  void everyJobBelongsToOneShard() {
    for (int job = 0; job < 20; job++) {
      int number = job;
      assertThat(IntStream.rangeClosed(1, 3).filter(i -> new Shard(i, 3).owns(number))).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/4", "5/4", "1/0", "2", "a/b", "-1/4", "1/99999999999"})
  void refusesAShardThatCannotExist(String text) {
    assertThatThrownBy(() -> Shard.parse(text)).hasMessageContaining("I from 1 to N");
  }

  @Test
  void readsShardsInAnyOrderAndAsOtherToolsSaveThem() throws IOException {
    Path second = folder.resolve("b");
    Files.writeString(second, result("2/2", "10"), StandardCharsets.UTF_16);
    Campaign campaign = Campaign.read(List.of(second, write("a", result("1/2", "10.0"))));
    assertThat(campaign.shards()).map(file -> file.shard().index()).containsExactly(1, 2);
  }

  @Test
  void reportsEveryProblemAtOnce() throws IOException {
    List<Path> files =
        List.of(
            write("a", result("1/4", "10")),
            write("b", result("1/4", "10")),
            write("c", result("3/4", "20")),
            write("d", result("2/5", "10")));
    assertThatThrownBy(() -> Campaign.read(files))
        .hasMessageContainingAll(
            "missing: shard 2/4, 4/4",
            "repeated: shard 1/4",
            "mismatched: durationMs is 20 in",
            "mismatched: the shard is 2/5 in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                      | the file is empty
          {"schema": 1,                           | a:1: not valid JSON
          [1]                                     | not a result
          {"schema": 2, "command": "stress"}      | its schema is 2
          {"schema": 1, "command": "run"}         | /config is missing
          {"schema": 1, "command": "run", "config": {}} | without --shard
          """)
  void namesWhatIsWrongWithAFile(String content, String message) throws IOException {
    List<Path> files = List.of(write("a", content));
    assertThatThrownBy(() -> Campaign.read(files))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static String result(String shard, String duration) {
    return """
        {"schema": 1, "command": "stress", "config": {"shard": "%s", "durationMs": %s}}"""
        .formatted(shard, duration);
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }
}
