package dev.tricolor.lab.correctness.check;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UserBarrierTest {
  private static final Pattern EXPECTED =
      Pattern.compile("Expected: (safe|loses) with --stacks (\\w+) --mutators (\\d)");

  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples/barriers"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGetsTheVerdictsThatItsCommentExpects(Path file) throws IOException {
    List<MatchResult> expectations = EXPECTED.matcher(Files.readString(file)).results().toList();

    assertThat(expectations).isNotEmpty();
    for (MatchResult expected : expectations) {
      Invocation check =
          tricolor(
              "check",
              "--barrier=" + file,
              "--stacks=" + expected.group(2),
              "--mutators=" + expected.group(3),
              "--slots=" + (expected.group(3).equals("1") ? 2 : 1));
      assertThat(check.out()).as(expected.group()).startsWith(expected.group(1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          throw new IllegalStateException("no"); | threw java.lang.IllegalStateException: no at My.java:4
          beforeStore(heap, holder, field, value); | threw java.lang.StackOverflowError
          while (!Thread.interrupted()) {} | loop for ever: it did not return
          while (true) heap.fence(); | loop for ever: it made over 100 calls
          if (++count % 1_000_000 != 0) heap.shade(value); | not repeatable: a hook changed its field 'count'
          if (seen.add(value)) heap.shade(value); | not repeatable: a hook changed its field 'seen'
          local.set(!local.get()); if (local.get()) heap.fence(); | not repeatable: given the same
          heap.color(holder); | calls color() although its usesColors() returns false
          try { heap.regray(0); } catch (Throwable t) {} | calls regray() although
          heap.read(value, field); | reads a field of null
          heap.read(holder, field + 5); | reads field 5 of an object that has no such field
          heap.shade(-8); | not a reference it was given
          """)
  void aBarrierThatBreaksTheRulesIsToldWhich(String body, String message) throws IOException {
    Invocation check = check(body);

    assertThat(check.exit()).isEqualTo(2);
    assertThat(check.err()).contains("My.java: the barrier", message).doesNotContain("\tat ");
  }

  /** Each is the hybrid barrier with a twist that a reduced search could overlook. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          heap.shade(heap.read(holder, field)); if (value < holder) heap.shade(value); | 1 | can lose
          heap.shade(heap.read(holder, field)); if (value % 2 == 0) heap.shade(value); | 1 | can lose
          heap.shade(heap.read(holder, field)); if (value < 1000) heap.shade(value); | 4 | values of references
          heap.shade(heap.read(holder, 0)); heap.shade(value); | 1 | of 2 fields
          heap.shade(heap.read(holder, field)); if (field < 64) heap.shade(value); | 4 | looks at field numbers
          heap.shade(heap.read(holder, field)); if (value > 0 && value != holder) heap.shade(value); | 0 | loses nothing
          try { heap.shade(heap.read(holder, field)); } catch (Throwable t) {} heap.shade(value); | 0 | loses nothing
          """)
  void onlyABarrierThatTreatsNumbersAsOpaqueIsCalledSafe(String body, int exit, String message)
      throws IOException {
    Invocation check = check(body, "--slots=1");

    assertThat(check.out()).contains(message);
    assertThat(check.exit()).isEqualTo(exit);
  }

  private Invocation check(String body, String... options) throws IOException {
    String source =
        """
        import dev.tricolor.core.barrier.*;
        class My implements Barrier {
          public void beforeStore(BarrierContext heap, long holder, int field, long value) {
            %s
          }
          public boolean usesColors() { return false; }
          static int count;
          final java.util.Set<Long> seen = new java.util.HashSet<>();
          final ThreadLocal<Boolean> local = ThreadLocal.withInitial(() -> true);
        }
        """
            .formatted(body);
    Path file = Files.writeString(folder.resolve("My.java"), source);
    return tricolor(
        Stream.concat(Stream.of("check", "--barrier=" + file), Stream.of(options))
            .toArray(String[]::new));
  }
}
