package dev.tricolor.lab.correctness.stress;

import static dev.tricolor.lab.cli.Invocation.tricolor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeedClockTest {
  private long nowMs;

  @Test
  void theTimeRunsFromTheEndOfTheFirstSetUp() {
    var clock = new SeedClock(100.0, () -> nowMs * 1_000_000);
    nowMs = 500;
    clock.start();
    nowMs = 599;
    clock.start();
    assertThat(clock.isUp()).isFalse();

    nowMs = 600;
    assertThat(clock.isUp()).isTrue();
  }

  @Test
  void eachSetUpThatIsGivenUpDoublesTheTimeOfTheNext() {
    var clock = new SeedClock(20_000.0, () -> nowMs * 1_000_000);
    for (int allowedMs : new int[] {2000, 4000, 8000}) {
      clock.beginSetUp();
      nowMs += allowedMs;
      assertThat(clock.givesUpSetUp()).isFalse();
      nowMs++;
      assertThat(clock.givesUpSetUp()).isTrue();
    }
  }

  @Test
  void withNoDurationASetUpMayTakeAnyTime() {
    var clock = new SeedClock(null, () -> nowMs * 1_000_000);
    clock.beginSetUp();
    nowMs = 86_400_000;

    assertThat(clock.givesUpSetUp()).isFalse();
  }

  @Test
  void aSetUpThatNeverEndsDoesNotOutlastTheDuration(@TempDir Path folder) throws IOException {
    Path endless =
        Files.writeString(
            folder.resolve("Endless.java"),
            """
            import dev.tricolor.concurrent.*;
            public class Endless implements Workload {
              public void setUp(Mutator mutator, int workers, long seed) {
                mutator.push(1);
                while (true) mutator.allocate(0, 0, 8);
              }
              public long run(Mutator mutator, Worker worker) { return 0; }
            }
            """);

    Invocation run = tricolor("stress", "--workload=" + endless, "--duration=1ms");

    assertThat(run.exit()).as(run.err()).isEqualTo(4);
    assertThat(run.out()).contains("its set-up", "Raise --duration");
  }
}
