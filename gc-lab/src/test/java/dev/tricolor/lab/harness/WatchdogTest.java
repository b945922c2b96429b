package dev.tricolor.lab.harness;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each barrier here behaves through the short search before the run, and goes wrong later. */
class WatchdogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"stress", "run --no-verify"})
  void namesTheLineThatThrew(String command) throws IOException {
    Invocation run = with(command, "if (++stores > 5_000) throw new Error(\"tired\");");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("is not repeatable", "the barrier threw java.lang.Error: tired at Mine.java:5");
  }

  @Test
  void endsARunWhoseBarrierNeverReturns() throws IOException {
    Invocation run =
        with(
            "run",
            "if (++stores > 5_000) while (!Thread.currentThread().isInterrupted())"
                + " java.util.concurrent.locks.LockSupport.park();");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("seems to loop for ever", "Mine.java:5");
  }

  private Invocation with(String command, String statement) throws IOException {
    String source =
        """
        import dev.tricolor.core.barrier.*;
        public class Mine implements Barrier {
          int stores;
          public void beforeStore(BarrierContext heap, long holder, int field, long value) {
            %s
            heap.shade(heap.read(holder, field));
            heap.shade(value);
          }
        }
        """;
    Path file = Files.writeString(folder.resolve("Mine.java"), source.formatted(statement));
    Stream<String> options = Stream.of("--duration=5m", "--barrier=" + file);
    return tricolor(Stream.concat(Stream.of(command.split(" ")), options).toArray(String[]::new));
  }
}
