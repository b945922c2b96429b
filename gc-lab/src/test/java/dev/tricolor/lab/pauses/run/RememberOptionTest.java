package dev.tricolor.lab.pauses.run;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The manual's card-marking barrier, as a user writes it and then breaks it. */
class RememberOptionTest {
  private static final Path EXAMPLE = Path.of("../examples/generational/YoungCards.java");

  @TempDir Path folder;

  @Test
  void theManualsBarrierIsVerifiedWithoutBeingAskedAndLosesNothing() throws IOException {
    Invocation run = run(EXAMPLE);

    assertThat(Files.readString(Path.of("../docs/writing-a-barrier.md")))
        .contains(Files.readString(EXAMPLE));
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("--verify is on");
    JsonNode json = run.json();
    assertThat(json.at("/config/remember").asString()).isEqualTo(EXAMPLE.toString());
    assertThat(json.at("/config/nursery").asLong()).isEqualTo(256 << 10);
    assertThat(json.at("/cyclesByKind/minor").asLong())
        .isPositive()
        .isEqualTo(json.at("/pausesByKind/minor/count").asLong());
    assertThat(json.at("/cyclesByKind/major").asLong())
        .isPositive()
        .isEqualTo(json.at("/pausesByKind/major/count").asLong());
    assertThat(json.get("promotedBytes").asLong()).isGreaterThan(10 << 20);
    assertThat(json.at("/rememberedPerMinor/max").asLong()).isBetween(2L, 5L);
    assertThat(json.get("oldGarbageBytesPerMinor").asLong()).isPositive();
  }

  @Test
  void dirtyingTheHoldersFirstCardIsShownToMissAStore() throws IOException {
    Invocation run = run(edited("dirtyCard(holder, field)", "dirtyCard(holder, 0)"));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("lostObjects").asLong()).isPositive();
    assertThat(run.json().get("error").asString())
        .containsPattern("field \\d+ of object 0x")
        .contains("missed a store by mutator 0, at Ring.java:", "minor");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dirtyCard(holder, field)|dirtyCard(holder)|YoungCards.java:9: method dirtyCard",
        "dirtyCard(holder, field)|rememberField(holder, -1)|at YoungCards.java:9",
        "dirtyCard(holder, field)|rememberObject(holder + 1)|there is no such object",
        "implements GenerationalBarrier|implements Runnable|YoungCards.java:5"
      })
  void aMistakeInTheFileIsNamedWithItsLine(String right, String wrong, String message)
      throws IOException {
    Invocation run = run(edited(right, wrong));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void checkSaysThatItDoesNotModelGenerations() {
    for (String option : List.of("--remember=card", "--collector=ruby3", "--collector=nursery")) {
      Invocation check = tricolor("check", option);

      assertThat(check.exit()).isEqualTo(2);
      assertThat(check.err()).contains("generation", "stress");
    }
  }

  private Path edited(String right, String wrong) throws IOException {
    return Files.writeString(
        folder.resolve("YoungCards.java"), Files.readString(EXAMPLE).replace(right, wrong));
  }

  private static Invocation run(Path barrier) {
    return tricolor(
        "run",
        "--collector=nursery",
        "--nursery=256k",
        "--remember=" + barrier,
        "--workload=ring:window=2000,messages=20k",
        // A warm-up may drop its ring before a minor meets the missed store, and then none is lost.
        "--warmup=0s",
        "--json=-");
  }
}
