package dev.tricolor.lab.pauses.measure;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tricolor.concurrent.Collector;
import dev.tricolor.concurrent.event.DelayCause;
import dev.tricolor.concurrent.event.PauseKind;
import dev.tricolor.lab.door.CollectorFacts;
import dev.tricolor.lab.pauses.export.ChromeTrace;
import dev.tricolor.lab.pauses.export.HistogramLog;
import dev.tricolor.lab.pauses.page.RunPage;
import dev.tricolor.lab.result.Percentiles;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventQueueTest {
  private final EventQueue queue = new EventQueue(false);
  private final DelayRecorder recorder = new DelayRecorder(CollectorFacts.of(Collector.GO));

  @Test
  void aFullQueueMakesTheWriterWaitAndLosesNothing() throws InterruptedException {
    int events = 200_000;
    Thread writer =
        Thread.ofPlatform()
            .start(
                () ->
                    IntStream.range(0, events)
                        .forEach(i -> queue.onDelay(0, DelayCause.ASSIST, 10L * i, 1)));
    while (queue.stalls() == 0) {
      Thread.yield();
    }
    while (!writer.join(Duration.ofMillis(1))) {
      queue.drainTo(recorder);
    }
    queue.drainTo(recorder);

    assertThat(recorder.figures().delays().get(DelayCause.ASSIST).count()).isEqualTo(events);
  }

  @Test
  void recordingAllocatesNothingForAnEvent() {
    var history = new RunPage();
    List<Observer> observers = new ArrayList<>(history.observers());
    observers.addAll(
        List.of(
            recorder,
            new ChromeTrace(OutputStream.nullOutputStream()),
            new HistogramLog(OutputStream.nullOutputStream())));
    var recording = new Recording(observers, new Latencies(0), 0, null);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int rounds = 40_000;
    send(0, rounds, recording);

    long before = threads.getCurrentThreadAllocatedBytes();
    send(rounds, 2 * rounds, recording);

    // The smallest object takes 16 bytes, so this is less than one for every 60 events.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(rounds);
  }

  @Test
  void aRecordingLeavesOutTheWarmUpAndWhatStartsAfterTheEnd() {
    var recording = new Recording(List.of(recorder), new Latencies(0), 1_000, null);
    recording.stopAt(2_000);
    for (long start : new long[] {999, 1_000, 2_000, 2_001}) {
      queue.onPause(PauseKind.FULL, start, start, 0, -1);
    }
    queue.drainTo(recording);

    assertThat(recorder.figures().pauses()).isEqualTo(new Percentiles(2, 1, 2, 2, 2, 2, 0.003));
  }

  private void send(int from, int to, Recording recording) {
    for (int round = from; round < to; round++) {
      long start = 1_000_000L * round;
      queue.onPause(PauseKind.STEP, start, 900, 100, 0);
      queue.onDelay(0, DelayCause.STEP, start, 1_000);
      queue.onMarking(0, start, 500, 1);
      queue.onBackgroundSweep(start + 500, 100);
      if (round % 1_000 == 999) {
        queue.drainTo(recording);
      }
    }
  }
}
